// The results as HTML, on the server and in the browser alike.
import { escaped, marked, type Sought, snippetOf } from "./marks.ts";

export interface Document {
  /** The encoded path below the blog's root. */
  url: string;
  title: string;
  /** In the blog's language. */
  date: string;
  tags: string;
  text: string;
  /** `lang` and `dir` as HTML, if its language is not the page's. */
  attributes?: string | undefined;
}

export interface Wording {
  base: string;
  language: string;
  /** By plural form. */
  results: Readonly<Record<string, string>>;
  noResults: string;
  similarResults: string;
  titleResults: string;
}

/** What the page tells its script. */
export interface Facts extends Wording {
  /** The language's own path, such as `/fr`. */
  folder: string;
  /** For a static host, where the script reads the index itself. */
  posts: number;
  hasStemmer: boolean;
}

/** A few results. Each needs its post's text, so the script takes them in turn, as the reader scrolls. */
export interface Batch {
  /** As text. */
  summary: string;
  items: string;
  total: number;
}
export const BATCH = 5;

export interface Outcome {
  readonly total: number;
  readonly isCorrected: boolean;
  /** Whether the index was not ready, and only titles and tags were searched. */
  readonly isByTitles?: boolean;
}

export function renderItems(
  sought: Sought & { titleTerms: ReadonlySet<string> },
  shown: readonly Document[],
  { base }: Wording,
): string {
  const inTitle = { ...sought, terms: new Set([...sought.terms, ...sought.titleTerms]) };
  const items = shown.map(
    ({ url, title, date, text, attributes = "" }) =>
      `<li><h2${attributes}><a href="${escaped(base + url)}">${marked(title, inTitle)}</a></h2>\n` +
      `${date && `<p class="byline">${escaped(date)}</p>`}<p${attributes}>${snippetOf(text, sought)}</p></li>\n`,
  );
  return items.join("");
}

/** As text. */
export function summaryOf(
  query: string,
  { total, isCorrected, isByTitles }: Outcome,
  wording: Wording,
): string {
  const { results, noResults, language } = wording;
  const form = results.one === undefined ? "other" : new Intl.PluralRules(language).select(total);
  const phrase = total === 0 ? noResults : isCorrected ? wording.similarResults : (results[form] ?? "");
  // The phrase has quotation marks of its own.
  const typed = query.replace(/^["“„«「]([^"“”«»「」]+)["“”»」]$/, "$1");
  const filled = phrase.replace(/\{[01]\}/g, (mark) => (mark === "{0}" ? typed : String(total)));
  return isByTitles ? `${filled} (${wording.titleResults})` : filled;
}

export function renderResults({ summary, items, total }: Batch): string {
  const status = `<p class="found" role="status">${escaped(summary)}</p>\n`;
  return total > 0 ? `${status}<ol class="results">\n${items}</ol>\n` : status;
}
