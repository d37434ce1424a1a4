import { escapeHtml, escapeXml, percentEncode } from "../util/escape.ts";

/** How values are escaped for the kind of document that a flavour makes. */
export interface Dialect {
  readonly kind: "html" | "xml" | "json" | "text";
  readonly isHtml: boolean;
  text(text: string): string;
  /** A story's body or title. */
  story(html: string): string;
  /** The blog's title and description, which Blosxom takes as the owner's own markup. */
  setting(html: string): string;
  /** `$path` and `$fn`. */
  path(path: string): string;
}

const asIs = (text: string): string => text;
const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);

function dialect(kind: Dialect["kind"], text: Dialect["text"], markup = text): Dialect {
  return { kind, isHtml: kind === "html", text, story: markup, setting: markup, path: text };
}

const HTML = dialect("html", escapeHtml, asIs);
const PLAIN = dialect("text", asIs);
const JSON_STRING = dialect("json", escapeJson);
const XML: Dialect = {
  ...dialect("xml", escapeXml),
  setting: (html) =>
    html.replace(/&(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);|[^&']+|&/gi, (part) =>
      /^&./.test(part) ? part : escapeXml(part),
    ),
  path: (path) => path.replace(/[^-/\w:.]/gu, percentEncode),
};

export function dialectOf(type: string): Dialect {
  if (/html/i.test(type)) return HTML;
  if (/\bxml\b/i.test(type)) return XML;
  if (/json|(java|ecma)script/i.test(type)) return JSON_STRING;
  // Browsers guess at a response with no type, so it is escaped as if it were a page.
  return type === "" ? HTML : PLAIN;
}
