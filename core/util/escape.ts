import { lazy } from "./lazy.ts";

const entities = lazy<typeof import("entities/decode")>("entities/decode");

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

// biome-ignore lint/suspicious/noControlCharactersInRegex: XML cannot hold these, even escaped
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

const PIECE = 2 ** 15;

/**
 * Text made safe for an HTML element or a quoted attribute.
 * @example escapeHtml("a < b") // "a &lt; b"
 */
export function escapeHtml(text: string): string {
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (mark) => ESCAPES[mark] ?? mark) : text;
}

/**
 * Text made safe for XML, without the characters that XML forbids.
 * @example escapeXml("it's") // "it&apos;s"
 */
export function escapeXml(text: string): string {
  // Replacing millions of marks at once takes several times the time and memory.
  if (text.length > PIECE)
    return Array.from({ length: Math.ceil(text.length / PIECE) }, (_, i) =>
      escapeXml(text.slice(i * PIECE, (i + 1) * PIECE)),
    ).join("");
  // For a whole post, five passes are quicker than one that calls a function for each mark.
  return text
    .replace(NOT_XML, "")
    .replace(/&/g, "&amp;")
    .replace(/</g, "&lt;")
    .replace(/>/g, "&gt;")
    .replace(/"/g, "&quot;")
    .replace(/'/g, "&apos;");
}

/**
 * Text made safe as one segment of a URL's path, or as a query value.
 * @example escapeUrl("C#/it's") // "C%23%2Fit%27s"
 */
export function escapeUrl(text: string): string {
  if (/^[\w.~-]*$/.test(text)) return text;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*]/g, percentEncode);
}

export function percentEncode(character: string): string {
  return Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&");
}

/**
 * A path with each segment escaped and its slashes kept.
 * @example escapePath("/tips/#2.html") // "/tips/%232.html"
 */
export function escapePath(path: string): string {
  return /^[\w./~-]*$/.test(path) ? path : path.split("/").map(escapeUrl).join("/");
}

/**
 * A URL's path as files are named, or as it is if its escapes are broken.
 * @example decodePath("/tips/%232.html") // "/tips/#2.html"
 */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path).normalize();
  } catch {
    return path;
  }
}

/**
 * The text that a piece of HTML shows.
 * @example htmlToText("Salt &amp; <em>pepper</em>") // "Salt & pepper"
 */
export function htmlToText(markup: string): string {
  const text = markup.replace(/<\/?[a-z!][^<>]*>/gi, "");
  return text.includes("&") ? entities().decodeHTML(text) : text;
}

/** Markup that goes into a page as it is. Made by `html` and `raw`. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  toString(): string {
    return this.source;
  }
}

/**
 * Marks a string as markup that you trust.
 * @example return { banner: raw(fs.readFileSync("banner.html", "utf8")) }
 */
export function raw(source: string | Markup): Markup {
  return source instanceof Markup ? source : new Markup(source);
}

export type Printable = string | number | boolean | Markup | null | undefined | readonly Printable[];

export function print(value: Printable, escapeText: (text: string) => string): string {
  if (typeof value === "string") return escapeText(value);
  if (value instanceof Markup) return value.source;
  if (Array.isArray(value)) return value.reduce<string>((text, item) => text + print(item, escapeText), "");
  if (value instanceof Promise) throw new TypeError("A promise cannot be shown. Await it first.");
  return value === undefined || value === null || value === false ? "" : escapeText(String(value));
}

/**
 * Markup from a template literal. Values are escaped unless they are markup; arrays are joined;
 * `false`, `null` and `undefined` print nothing.
 * @example html`<p>Hello, ${ctx.request.cookies.name}</p>`
 */
export function html(parts: TemplateStringsArray, ...values: Printable[]): Markup {
  let text = parts[0] ?? "";
  for (let i = 0; i < values.length; i++) text += print(values[i], escapeHtml) + parts[i + 1];
  return new Markup(text);
}
