import type { Settings } from "../config/types.ts";
import type { Incoming } from "./message.ts";

export interface BaseUrl {
  /** The blog's absolute address, with its prefix and no final slash. */
  base: string;
  /** The encoded path of `base`. */
  prefix: string;
  /** The host and scheme that the visitor asked for, whatever the config says. */
  host: string;
  secure: boolean;
  address: string;
  /** False if the Host field could not be put in a link. */
  valid: boolean;
}

const HOST = /^(?:[\w.-]{1,255}|\[[\da-f:.]{2,45}\])(?::\d{0,5})?$/i;
const PREFIX = /^(?:\/[\w%~-][\w.%~-]*){1,20}$/;

/** The encoded path of a blog's address: `/blog`, or `""`. */
export const prefixOf = (url = ""): string => url.replace(/^\w+:\/\/[^/]+/, "");

/** Works out where the blog is, as its visitor sees it. */
export function baseUrlOf(incoming: Incoming, settings: Settings): BaseUrl {
  const { headers = {}, mount = "" } = incoming;
  const trusted = settings.trustProxy || incoming.trustProxy;
  const forwarded = (name: string, position = 0): string | undefined =>
    (trusted && headers[`x-forwarded-${name}`]?.split(",").at(position)?.trim()) || undefined;

  const scheme = forwarded("proto")?.toLowerCase();
  const secure = scheme === undefined ? incoming.secure === true : scheme === "https";
  const asked = forwarded("host") ?? (headers.host || "localhost");
  const valid = HOST.test(asked);
  const host = valid ? asked.toLowerCase().replace(secure ? /:(443)?$/ : /:(80)?$/, "") : "localhost";
  // The last address is the one that the proxy added. The visitor can invent those before it.
  const address = forwarded("for", -1) ?? incoming.address ?? "127.0.0.1";

  const at = (base: string, prefix: string): BaseUrl => ({ base, prefix, host, secure, address, valid });
  if (settings.url) return at(settings.url, prefixOf(settings.url));
  // Nobody has said where the built site will live, so its links start at the host's root.
  if (settings.mode === "build") return at("", "");
  const outer = forwarded("prefix")?.replace(/\/$/, "") ?? "";
  const prefix = PREFIX.test(outer) && !`${mount}/`.startsWith(`${outer}/`) ? outer + mount : mount;
  return at(`${secure ? "https" : "http"}://${host}${prefix}`, prefix);
}
