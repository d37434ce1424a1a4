import { createRequire } from "node:module";

let loaded: typeof import("cookie") | undefined;

/** Loaded on use: most CGI requests neither carry nor set a cookie. */
export function library(): typeof import("cookie") {
  loaded ??= createRequire(import.meta.url)("cookie") as typeof import("cookie");
  return loaded;
}
