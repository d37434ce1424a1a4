// Turns a header's properties into fields, as CGI.pm's header() and redirect() do.
import { checkValues, isCookieObject } from "./check.ts";
import { serializeCookie } from "./cookie.ts";
import { formatExpires } from "./expires.ts";
import { readFields } from "./fields.ts";
import {
  DEFAULT_CHARSET,
  DEFAULT_TYPE,
  formatAttachment,
  formatContentType,
  formatList,
  formatLocation,
  quote,
} from "./format.ts";
import { type Aliases, isSingleValued, PROPERTIES, wireName } from "./names.ts";
import { stateOf } from "./state.ts";
import { readStatus, type Status } from "./status.ts";
import type { HeaderField, HeaderObject, HeaderValue } from "./types.ts";

export interface Generated {
  /** Absent when nothing set one, which means 200. */
  status: Status | undefined;
  /** Present for a non-parsed header, which begins with an HTTP status line. */
  protocol: string | undefined;
  fields: HeaderField[];
}

function toText(value: HeaderValue): string {
  if (typeof value === "string") return value;
  if (value instanceof Date) return value.toUTCString();
  return isCookieObject(value) ? serializeCookie(value, Date.now()) : String(value);
}

export function generate(header: HeaderObject, aliases?: Aliases): Generated {
  const state = stateOf(header);
  const properties = readFields(header, aliases);
  const texts = (name: string): string[] => properties.get(name)?.map(toText) ?? [];
  const text = (name: string): string | undefined => {
    const first = properties.get(name)?.[0];
    return first === undefined ? undefined : toText(first);
  };
  if (!state.checked) {
    for (const [name, values] of properties) for (const value of values) checkValues(name, [value]);
  }

  const redirect = state.handler === "redirect";
  const location = text("location");
  if (redirect && !location) {
    throw new Error('A redirect needs a location. Call setHeader(header, "location", url).');
  }

  const now = Date.now();
  const fields: HeaderField[] = [];
  const derive = (name: string, value: string): void => {
    if (!properties.has(name)) fields.push([wireName(name), value]);
  };

  const nph = !["", "0", "false"].includes(text("nph") ?? "");
  if (nph) derive("server", fromEnvironment(state.env().SERVER_SOFTWARE) ?? "blosxom-ts");
  const target = text("target");
  if (target) fields.push(["Window-Target", target]);
  const tags = texts("p3p").join(" ").trim();
  if (tags) fields.push(["P3P", `policyref="/w3c/p3p.xml", CP=${quote(tags)}`]);
  const cookies = texts("cookie").filter(Boolean);
  for (const cookie of cookies) fields.push(["Set-Cookie", cookie]);
  const expires = properties.get("expires")?.[0] ?? "";
  if (expires !== "") fields.push(["Expires", formatExpires(expires, now)]);
  if (nph || expires !== "" || cookies.length > 0) derive("date", new Date(now).toUTCString());
  const attachment = text("attachment");
  if (attachment) derive("content-disposition", formatAttachment(attachment));
  if (location) fields.push(["Location", formatLocation(location)]);

  for (const [name, values] of properties) {
    if (PROPERTIES.has(name)) continue;
    const single = values.length === 1 || isSingleValued(name);
    fields.push([wireName(name), single ? toText(values[0] ?? "") : formatList(name, values.map(toText))]);
  }

  const given = redirect && state.typeIsPreset ? "" : text("type");
  const type = given ?? (redirect || state.isModern ? "" : DEFAULT_TYPE);
  const usualCharset = !state.isModern ? DEFAULT_CHARSET : type === state.receivedType ? "" : "UTF-8";
  if (type) fields.push(["Content-Type", formatContentType(type, text("charset") ?? usualCharset)]);

  const status = text("status") || (redirect || (state.isModern && location) ? "302 Found" : undefined);
  return {
    status: status === undefined ? undefined : readStatus(status),
    protocol: nph ? (fromEnvironment(state.env().SERVER_PROTOCOL) ?? "HTTP/1.0") : undefined,
    fields,
  };
}

/** The environment comes from outside, so it gets no chance to split the header either. */
function fromEnvironment(value: string | undefined): string | undefined {
  return value !== undefined && /^[ -~]+$/.test(value) ? value : undefined;
}

export function toCgiBlock({ status, protocol, fields }: Generated): string {
  const statusText = status ? `${status.code} ${status.phrase}` : undefined;
  let block = protocol ? `${protocol} ${statusText ?? "200 OK"}\r\n` : "";
  if (statusText) block += `Status: ${statusText}\r\n`;
  for (const [name, value] of fields) block += `${name}: ${value}\r\n`;
  // With no field at all, the block still has to end in an empty line.
  return `${block || "\r\n"}\r\n`;
}
