// Generated fields, in the forms that servers take.
import { asBytes } from "./bytes.ts";
import { formatList } from "./format.ts";
import { readStatus, type Status } from "./status.ts";
import type { HeaderField, HeaderResponseInit, NodeResponse } from "./types.ts";

export function responseInitOf({ code, phrase }: Status, fields: readonly HeaderField[]): HeaderResponseInit {
  return {
    status: code,
    statusText: asBytes(phrase),
    headers: fields.map(([name, value]) => [name, asBytes(value)]),
  };
}

export function valuesOf(response: NodeResponse, name: string): string[] {
  return [response.getHeader(name) ?? []].flat().map(String);
}

function merge(name: string, theirs: string[], ours: string[]): string[] {
  if (name === "vary") return [formatList(name, [...theirs, ...ours])];
  if (name === "link") return [...theirs.filter((link) => !ours.join(", ").includes(link)), ...ours];
  return name === "set-cookie" ? [...theirs.filter((cookie) => !ours.includes(cookie)), ...ours] : ours;
}

/** The response's own cookies, Vary and Link stay beside these. Any other field is replaced. */
export function writeFields(response: NodeResponse, fields: readonly HeaderField[]): void {
  const grouped = new Map<string, [name: string, values: string[]]>();
  for (const [name, value] of fields) {
    const key = name.toLowerCase();
    grouped.get(key)?.[1].push(asBytes(value)) ?? grouped.set(key, [name, [asBytes(value)]]);
  }
  for (const [key, [name, ours]] of grouped) {
    const values = response.hasHeader(key) ? merge(key, valuesOf(response, key), ours) : ours;
    response.setHeader(name, values.length === 1 ? (values[0] as string) : values);
  }
}

export function writeStatus(response: NodeResponse, { code, phrase }: Status): void {
  response.statusCode = code;
  // HTTP/2 has no phrase. An empty one follows the code, even if the server changes that later.
  if (response.req?.httpVersionMajor !== 2)
    response.statusMessage = phrase === readStatus(code).phrase ? "" : asBytes(phrase);
}
