// How text becomes terms. The server and the browser share it, so they find the same posts.
import { stem as englishStem } from "porter2";

const UNSPACED =
  "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}ー";
/** Soft hyphens, joiners, direction marks and the like. They neither show nor end a word. */
const UNSEEN = "\\p{Default_Ignorable_Code_Point}";
const VERSION = "[vV]?\\d+(?:\\.\\d+)+";
/** The name in "ruby3.0". */
const BEFORE_VERSION = "[a-zA-Z]{1,30}(?=\\d+\\.\\d)";
const WORD = new RegExp(
  `([${UNSPACED}][${UNSPACED}\\p{M}${UNSEEN}]*)|(${VERSION})|${BEFORE_VERSION}|(?!${UNSEEN})(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}${UNSEEN}])+(?:\\+\\+|#)?`,
  "gu",
);
const CHARACTER = new RegExp(`.[\\p{M}\\uff9e\\uff9f${UNSEEN}]*`, "gu");
/** Accents, the vowel marks of Hebrew and Arabic, and the tatweel that stretches an Arabic word. */
const OPTIONAL = new RegExp(
  `(?=\\p{M})[\\u0300-\\u036f\\u0591-\\u06ff\\u08ca-\\u08ff]|[\\u0640${UNSEEN}]`,
  "gu",
);
/** Between a zero-width space or non-joiner and the next. */
const PART = /[^\u200b\u200c]+/g;
/** Much quicker. Its first group only gives the second the same number. */
const ASCII_WORD = new RegExp(`(\\0)|(${VERSION})|${BEFORE_VERSION}|[a-z\\d]+(?:\\+\\+|#)?`, "gi");
const PLAIN: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ı: "i",
  ς: "σ",
  // Alef with wasla, and the letters that Arabic and Persian keyboards type differently.
  "\u0671": "\u0627",
  "\u0649": "\u064a",
  "\u06cc": "\u064a",
  "\u06a9": "\u0643",
};

const NOT_PLAIN = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/** Lower case, with no optional marks or odd widths. Japanese voicing marks stay: they change the word. */
export function fold(text: string): string {
  if (!/[^\0-~]/.test(text)) return text.toLowerCase();
  const bare = text.normalize("NFKD").replace(OPTIONAL, "").normalize().toLowerCase();
  return bare.replace(NOT_PLAIN, (letter) => PLAIN[letter] ?? letter);
}

/** What the stemmer misses: it makes "ad" of "added", and leaves "PDFs" and "1990s" whole for want of a vowel. */
const MISSED = /^(?:([aeo]([bdfgr])\2)(?:ed|ings?)|([^aeiouy]{2,}[^aeiouys])s)$/;

/** Gives the terms that a word is indexed and looked for by. Any of them is a match. */
export type Stemmer = (word: string) => string[];

export const english: Stemmer = (word) => {
  const folded = fold(word);
  const missed = MISSED.exec(folded);
  return [missed?.[1] ?? missed?.[3] ?? englishStem(folded)];
};

/** Snowball's rules need a word's accents, which a reader may leave out. So both spellings are stemmed. */
export const withAccents =
  (stem: (word: string) => string): Stemmer =>
  (word) => {
    const folded = fold(word);
    const stems = [word.normalize().toLowerCase(), folded].map((each) => fold(stem(each)) || folded);
    return [...new Set(stems)];
  };

/** A word, a version number, or one character of a script that has no spaces. */
export interface Token {
  readonly kind: "word" | "version" | "character";
  readonly text: string;
  readonly start: number;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: word, 1: run, 2: version, index } of text.matchAll(
    /[^\0-~]/.test(text) ? WORD : ASCII_WORD,
  )) {
    if (run)
      for (const each of run.matchAll(CHARACTER))
        tokens.push({ kind: "character", text: each[0], start: index + each.index });
    else if (version || fold(word))
      tokens.push({ kind: version ? "version" : "word", text: word, start: index });
  }
  return tokens;
}

/** What a token of a query asks for. */
export function termsOf({ kind, text }: Token, stemmer: Stemmer): string[] {
  if (kind === "word") return stemmer(text);
  return [kind === "version" ? text.replace(/^v/i, "") : fold(text)];
}

/** The pieces of a word that zero-width marks divide. Those may as well stand between two words. */
export const piecesOf = ({ text, start }: Token): Token[] =>
  /[\u200b\u200c]/.test(text)
    ? [...text.matchAll(PART)].map(({ 0: part, index }) => ({
        kind: "word",
        text: part,
        start: start + index,
      }))
    : [];

/** What finds a token of a post. 3 and 3.8 find 3.8.1. */
export function indexedTermsOf(token: Token, stemmer: Stemmer): string[] {
  const terms = termsOf(token, stemmer);
  if (token.kind === "version")
    return (terms[0] ?? "").split(".").map((_, i, all) => all.slice(0, i + 1).join("."));
  const pieces = token.kind === "word" ? piecesOf(token).flatMap(({ text }) => stemmer(text)) : [];
  return [...new Set([...terms, ...pieces])].filter(Boolean);
}

export function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++)
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x9e3779b1) ^ (hash >>> 15);
  return hash >>> 0;
}

/**
 * Two kinds of term are not words, and have this mark. Before it stands what puts them in a bucket that the query
 * reads anyway.
 */
export const MARK = "=";

/** Stands for a whole title, whatever its case and punctuation. */
export function titleTerm(tokens: readonly Token[], stemmer: Stemmer): string {
  const first = tokens[0] ? termsOf(tokens[0], stemmer)[0] : "";
  return `${first}${MARK}${hashOf(tokens.map(({ text }) => fold(text)).join(" ")).toString(36)}`;
}

/** Says that a word of a script without spaces starts with these two characters. */
export const wordStartTerm = (first: Token, second: Token): string =>
  `${fold(first.text)}${MARK}${fold(second.text)}`;
