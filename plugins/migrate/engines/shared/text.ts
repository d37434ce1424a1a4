import { createRequire } from "node:module";
import { unescape as unescapeUrl } from "node:querystring";

const require = createRequire(import.meta.url);

/** In Latin letters, as Pelican and Zola spell addresses. */
export function transliterate(text: string): string {
  return /[^\0-\x7f]/.test(text) ? (require("unidecode") as (text: string) => string)(text) : text;
}

/** Engines spell a name in an address in many ways, which all have the same letters and digits. */
export const letterKey = (name: string): string =>
  transliterate(name)
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");

export const withoutAccents = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize();

/** Letter by letter, as Ruby does it, and so with no final sigma. */
export const inSmallLetters = (text: string): string => text.replace(/./gu, (letter) => letter.toLowerCase());

/** Dashes in place of all but letters and digits. */
export const dashed = (text: string): string =>
  text.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "");

export const decoded = (path: string): string => unescapeUrl(path).normalize();

export const escapePattern = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** Whether a path is, or lies below, one of these, which can have `*` and `**`. */
export function matcherFor(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs
    .map((glob) => glob.replace(/^\.?\/+|\/+$/g, ""))
    .filter(Boolean)
    .map((glob) =>
      escapePattern(glob)
        .replace(/\\\*\\\*\/?/g, ".*")
        .replaceAll("\\*", "[^/]*"),
    );
  const pattern = new RegExp(`^(?:${patterns.join("|")})(?:/|$)`);
  return (path) => patterns.length > 0 && pattern.test(path);
}

export const withoutExtension = (file: string): string => file.replace(/\.[^./]+$/, "");

const NAMED: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  B: { month: "long" },
  b: { month: "short" },
  A: { weekday: "long" },
  a: { weekday: "short" },
};

/** The usual directives of strftime, in English, for a time in ISO 8601. */
export function strftime(format: string, iso: string): string {
  const [Y = "", m, d, H, M, S] = iso.split(/\D/);
  const day = new Date(`${iso.slice(0, 10)}T00:00Z`);
  const j = String((day.getTime() - Date.parse(Y)) / 86_400_000 + 1).padStart(3, "0");
  // A week belongs to the year of its Thursday.
  const u = day.getUTCDay() || 7;
  const thursday = new Date(day.getTime() + (4 - u) * 86_400_000);
  const G = String(thursday.getUTCFullYear());
  const V = String(Math.floor((thursday.getTime() - Date.parse(G)) / (7 * 86_400_000)) + 1).padStart(2, "0");
  const numbers: Record<string, string | undefined> = {
    Y,
    m,
    d,
    H,
    M,
    S,
    j,
    y: Y.slice(2),
    w: String(day.getUTCDay()),
    F: iso.slice(0, 10),
    ...{ G, V, u: String(u) },
  };
  return format.replace(/%(-?)(\w)/g, (typed, bare: string, letter: string) => {
    const number = numbers[letter];
    if (number) return bare ? String(Number(number)) : number;
    return NAMED[letter] ? day.toLocaleString("en", { ...NAMED[letter], timeZone: "UTC" }) : typed;
  });
}
