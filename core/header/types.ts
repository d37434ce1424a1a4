/** A cookie to set. The value is percent-encoded on the way out. */
export interface Cookie {
  name: string;
  value: string;
  /** In seconds. */
  maxAge?: number;
  /** Anything that the `expires` property takes, such as `"+30d"`. */
  expires?: string | number | Date;
  domain?: string;
  path?: string;
  secure?: boolean;
  httpOnly?: boolean;
  partitioned?: boolean;
  priority?: "low" | "medium" | "high";
  sameSite?: boolean | "lax" | "strict" | "none";
}

export type HeaderValue = string | number | boolean | Date | Cookie;

/** One value, or several for a field that takes a list. */
export type HeaderInput = HeaderValue | readonly HeaderValue[];

/** A request's header, or any plain object such as `{ "-type": "text/html" }`. */
export type HeaderObject = { readonly [name: string]: HeaderInput | undefined };

export type HeaderHandler = "header" | "redirect" | "none";

export type HeaderField = [name: string, value: string];

/** Fields to copy: an object, `Headers`, a map, or a list of names and values. */
export type HeaderSource = HeaderObject | Iterable<readonly [name: string, value: HeaderInput | undefined]>;

/** The second argument of `new Response()`. */
export interface HeaderResponseInit {
  status: number;
  statusText: string;
  headers: HeaderField[];
}

/** A response of node:http or node:http2, which is Express's `res` and Koa's `ctx.res`. */
export interface NodeResponse {
  statusCode: number;
  statusMessage: string;
  readonly req?: { readonly httpVersionMajor?: number };
  hasHeader(name: string): boolean;
  getHeader(name: string): number | string | string[] | undefined;
  setHeader(name: string, value: string | string[]): unknown;
}
