import { library } from "./cookie-library.ts";
import { expiryDate } from "./expires.ts";
import type { Cookie } from "./types.ts";

const ATTRIBUTES =
  "name value maxAge expires domain path secure httpOnly partitioned priority sameSite".split(" ");

export function serializeCookie(cookie: Cookie, now: number): string {
  if (typeof cookie.name !== "string" || cookie.value === undefined) {
    throw new TypeError('A cookie needs a name and a value, as in { name: "seen", value: "1" }.');
  }
  // A misspelt httpOnly or secure would otherwise be dropped in silence.
  const unknown = Object.keys(cookie).find((key) => !ATTRIBUTES.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`A cookie has no ${JSON.stringify(unknown)}. Use ${ATTRIBUTES.join(", ")}.`);
  }
  const expires = cookie.expires === undefined ? undefined : expiryDate(cookie.expires, now);
  try {
    return library().stringifySetCookie({ ...cookie, value: String(cookie.value).toWellFormed(), expires });
  } catch (error) {
    const fault = (error as Error).message.replace(/^(argument|option) /, "");
    throw new TypeError(
      `A cookie's ${fault}. Use ASCII with no spaces or semicolons, and whole seconds for maxAge.`,
    );
  }
}

export function parseCookies(field: string | undefined): Record<string, string | undefined> {
  return field ? library().parseCookie(field) : Object.create(null);
}
