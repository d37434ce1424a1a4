// What is worked out from a body's plain text.

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu;
/** Far quicker to look for than the scripts themselves, which all lie above it. */
const FAR_EAST = /[\u2e80-\uffff]/;
const LETTER = /[\p{L}\p{N}]/u;
const WORDS_A_MINUTE = 200;

const unspacedIn = (text: string): number => (FAR_EAST.test(text) && text.match(UNSPACED)?.length) || 0;

/** `text` is on one line. Each Chinese or Japanese character counts as a word. */
export function countWords(text: string): number {
  let count = unspacedIn(text);
  const spaced = count > 0 ? text.replace(UNSPACED, " ") : text;
  for (let start = 0, end = 0; start < spaced.length; start = end + 1) {
    end = spaced.indexOf(" ", start);
    if (end < 0) end = spaced.length;
    const lower = spaced.charCodeAt(start) | 32;
    if ((lower >= 97 && lower <= 122) || LETTER.test(spaced.slice(start, end))) count++;
  }
  return count;
}

/** A Chinese or Japanese character takes half as long as a word. */
export const minutesFor = (text: string, wordCount: number): number =>
  Math.max(1, Math.round((wordCount - unspacedIn(text) / 2) / WORDS_A_MINUTE));

/** Up to the last end of a sentence. After fewer letters, a full stop is more likely that of "Mr." or "e.g.". */
const SENTENCES = /^.*(?:[\p{Ll}\d)”"]{3}[.!?](?= \p{Lu})|[。！？])/u;

/** At most `length` characters: whole sentences if they fill half of that, and else whole words and an ellipsis. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text.replace(/ ?[:：]$/, "…");
  const sentences = SENTENCES.exec(text.slice(0, length + 2))?.[0] ?? "";
  if (sentences.length > length / 2 && sentences.length <= length) return sentences;
  const words = text.slice(0, length).replace(/ \S{0,30}$|[\ud800-\udbff]$/, "");
  return `${words.replace(/[\s.,;:…、，。–—-]+$/, "")}…`;
}
