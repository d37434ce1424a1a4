import { createRequire } from "node:module";
import { checkOptions, must, type OptionRule } from "blosxom-ts";
import type { WordsOptions } from "blosxom-ts/kit";

/** One of the three that every device has, or a list as in CSS, such as `"Palatino, serif"`. */
type Font = "serif" | "sans" | "mono" | `${string},${string}`;

export interface ThemeOptions extends WordsOptions {
  /** A colour as in CSS. It is made darker or lighter where it could not be read. */
  accent?: string;
  /** One font for all, or one for the text and one for the headings. */
  font?: Font | { text?: Font; headings?: Font };
  /** A picture of the blog's, such as `"/logo.svg"`. A wide one takes the title's place. */
  logo?: string;
  /** Markdown for the top of the home page. */
  intro?: string;
  /** Addresses by the name to show. */
  social?: Readonly<Record<string, string>>;
  /** What lists show of each post. The default look has `"whole"`, and the others `"summaries"`. */
  lists?: "whole" | "summaries";
  /** How long a post takes to read. Default `true`. */
  readingTime?: boolean;
  /** The contents list of a long post. Default `true`. */
  contents?: boolean;
  /** Related posts, below a post. Default `true`. */
  related?: boolean;
  /** The light and dark switch, the copy buttons and the picture viewer. Default `true`. */
  script?: boolean;
}

const isText = (value: unknown, pattern: RegExp): value is string =>
  typeof value === "string" && pattern.test(value);

const isColourName = (name: string): boolean =>
  Object.hasOwn(createRequire(import.meta.url)("color-name").default, name.toLowerCase());

const COLOUR: OptionRule = [
  (value) =>
    isText(
      value,
      /^(#([\da-f]{3}){1,2}|(rgb|hsl|hwb|(ok)?l(ab|ch))\( *([\d.-]+(%|deg)?[ ,]+){2}[\d.-]+(%|deg)? *\))$/i,
    ) ||
    (isText(value, /^[a-z]+$/i) && isColourName(value)),
  'a colour such as "#0a7d6b", "teal" or "rgb(10 125 107)"',
];

const FONT: OptionRule = [
  (value) =>
    isText(value, /^(serif|sans|mono|(("[^"\\\n]+"|'[^'\\\n]+'|[\p{L}-][\p{L}\d -]*), *)+[a-z-]+)$/u),
  '"serif", "sans", "mono", or a list that ends in a generic font, such as "Palatino, serif"',
];

const RULES = {
  words: must.object,
  accent: COLOUR,
  font: must.either(FONT, [must.object[0], "{ text, headings }"]),
  logo: [
    (value: unknown) => isText(value, /^(?!\w+:|\/\/).+\.(svg|png|jpe?g|gif|webp|avif)$/i),
    'the path of a picture among the entries, such as "/logo.svg"',
  ],
  intro: must.string,
  social: [
    (value: unknown) =>
      must.object[0](value) &&
      Object.values(value as object).every((url) => isText(url, /^(https?:\/\/|mailto:|\/(?!\/))\S*$/)),
    'names with addresses that start with https://, mailto: or /, such as { Mastodon: "https://example.org/@me" }',
  ],
  lists: must.oneOf("whole", "summaries"),
  readingTime: must.boolean,
  contents: must.boolean,
  related: must.boolean,
  script: must.boolean,
} as const;

export function optionsFrom(given: ThemeOptions): ThemeOptions {
  const options = checkOptions("theme()", given, RULES);
  if (typeof options.font === "object")
    checkOptions('theme()\'s "font"', options.font, { text: FONT, headings: FONT });
  return options;
}
