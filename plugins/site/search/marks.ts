// Marks the words that were found, in a title and in a passage of the text.
import { fold, indexedTermsOf, piecesOf, type Stemmer, type Token, termsOf, tokensOf } from "./terms.ts";

export interface Sought {
  readonly terms: ReadonlySet<string>;
  readonly stemmer: Stemmer;
}

const LEAD = 60;
const LENGTH = 220;

/** The browser has none of the engine, so it has this. */
export const escaped = (text: string): string =>
  text
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/&#60;/g, "&lt;")
    .replace(/&#62;/g, "&gt;");

/** What the folded text must hold if the term is in it. A stem's end may differ from its word's: "die" of "dying". */
const traceOf = (term: string): string => term.slice(0, Math.max(1, term.length - 2));

function placesOf(text: string, { terms, stemmer }: Sought): [start: number, end: number][] {
  const traces = [...terms].map(traceOf);
  const isSought = (token: Token): boolean =>
    (token.kind === "version" ? indexedTermsOf : termsOf)(token, stemmer).some((term) => terms.has(term));
  const places: [number, number][] = [];
  for (const token of tokensOf(text)) {
    // Stemming is slow.
    const folded = fold(token.text);
    if (!traces.some((trace) => folded.includes(trace))) continue;
    for (const { start, text: word } of isSought(token) ? [token] : piecesOf(token).filter(isSought)) {
      const last = places.at(-1);
      if (last?.[1] === start) last[1] += word.length;
      else places.push([start, start + word.length]);
    }
  }
  return places;
}

export function marked(text: string, sought: Sought): string {
  let result = "";
  let from = 0;
  for (const [start, end] of placesOf(text, sought)) {
    result += `${escaped(text.slice(from, start))}<mark>${escaped(text.slice(start, end))}</mark>`;
    from = end;
  }
  return result + escaped(text.slice(from));
}

/** Reads the text a stretch at a time, since the first match is usually near its start. */
function firstPlace(text: string, sought: Sought): number {
  const traces = [...sought.terms].map(traceOf);
  for (let from = 0; from < text.length; from += 400) {
    const start = from === 0 ? 0 : from + text.slice(from, from + 40).indexOf(" ") + 1;
    const stretch = text.slice(start, from + 480);
    const folded = fold(stretch);
    const place = traces.some((trace) => folded.includes(trace)) ? placesOf(stretch, sought)[0] : undefined;
    if (place && (place[1] < stretch.length || from + 480 >= text.length)) return start + place[0];
  }
  return 0;
}

/** The passage is chosen by the longest term, which says more than a "the" in the first line. */
export function snippetOf(text: string, sought: Sought): string {
  const longest = [...sought.terms].sort((a, b) => b.length - a.length || (a < b ? -1 : 1)).slice(0, 1);
  const place = firstPlace(text, { ...sought, terms: new Set(longest) }) || firstPlace(text, sought);
  const start = Math.max(0, place - LEAD);
  let part = text.slice(start, start + LENGTH);
  if (start > 0) part = `…${part.replace(/^\S{0,30} |^[\udc00-\udfff]/, "")}`;
  if (start + LENGTH < text.length) part = `${part.replace(/ \S{0,30}$|[\ud800-\udbff]$/, "")}…`;
  return marked(part, sought);
}
