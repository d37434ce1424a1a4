// The dates that old sites read, under keys and in forms that a new post cannot use.
import type { Meta, ParsedEntry, Setup } from "blosxom-ts";
import { textOf } from "blosxom-ts/kit";

/** Each site's code names its own key for the date, such as `publishedAt`. The surest come first. */
const DATE_KEYS = [/pub/, /date|creat|time|post|writ|upload|add|releas/];
const OTHER_DATE = /updat|mod|edit|last|expir|end|revis/;

export function dateIn(meta: Meta): string | undefined {
  const dates = Object.keys(meta).filter(
    (key) =>
      !OTHER_DATE.test(key) &&
      /^[\p{L}\d ,./:+-]{0,30}(\d{4}|\d\/\d)[\w ,./:+()年月日년월일-]*$/u.test(textOf(meta[key]) ?? ""),
  );
  const [key] = DATE_KEYS.flatMap((pattern) => dates.filter((each) => pattern.test(each)));
  return key && textOf(meta[key]);
}

/** A post with no date may have one under a key that its theme or its site's code read. */
export function withAnyDate(parsed: ParsedEntry): ParsedEntry {
  const text = parsed.dates?.length ? undefined : dateIn(parsed.meta ?? {});
  return text ? { ...parsed, dates: [{ text }] } : parsed;
}

/** The day in a path such as `2020/01/02/tea.md` or `20200102-tea.md`. */
export const dayIn = (file: string): string | undefined =>
  /\d{4}-\d\d-\d\d/.exec(file)?.[0] ??
  /(?<!\d)((?:19|20)\d\d)(\/?)(0[1-9]|1[0-2])\2([0-2]\d|3[01])(?!\d)/
    .exec(file)?.[0]
    .replace(/^(....)\/?(..)\/?/, "$1-$2-");

/** 30 February is a day in March to JavaScript and to Ruby. */
function rolledOver(typed: string): string {
  const [year = 0, month = 0, day = 0] = typed.split(/[-/]/).map(Number);
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

const mended = (text: string): string =>
  text
    .replace(/(?<=\d) *\/ *(?=\d)/g, "/")
    .replace(/(?<=^\d\d?\/\d\d?\/)(?=\d\d$)/, "20")
    .replace(/^\d{4}[-/](0?[1-9]|1[01])[-/](29|3[01])/, rolledOver)
    .replace(/^\d{13}$/, (typed) => new Date(Number(typed)).toISOString())
    .replace(/^((?:19|20)\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(?:\d\d)?$/, "$1-$2-$3 $4:$5")
    .replace(/^(\d{4})([_ ])(\d\d?)\2(\d\d?)\b/, "$1-$3-$4")
    // After a month's name and a day, two digits are the year.
    .replace(/(?<=^[a-z]{3,9}\.? \d\d?,? )['’]?(?=\d\d$)/i, "20")
    // A month alone is its first day.
    .replace(/(?<=^\d{4}-\d\d)$/, "-01")
    .replace(/^(?=[a-z]{3,9},? \d{4}$)/i, "1 ")
    // A dash before the `T`, a zero too many, and a zone's name after its offset.
    .replace(/(?<=^\d{4}-\d\d-\d\d)-(?=T)|(?<=^\d{4}-\d\d-)0(?=\d\d\b)|(?<=[+-]\d{4}) \(.*\)$/, "");

const LANGUAGES = "ca cs da de es fi fr id it nb nl pl pt ro ru sv tr uk".split(" ");
let months: Map<string, string> | undefined;

function monthsIn(language: string): string[] {
  const format = new Intl.DateTimeFormat(language, { day: "numeric", month: "long", timeZone: "UTC" });
  return Array.from({ length: 12 }, (_, i) =>
    format
      .format(Date.UTC(2001, i))
      .replace(/^.*[\s’]/, "")
      .toLowerCase(),
  );
}

function englishMonths(): Map<string, string> {
  const english = monthsIn("en-GB");
  return new Map(
    LANGUAGES.flatMap((language) => monthsIn(language).map((name, i) => [name, english[i] ?? ""])),
  );
}

/** A site that showed the date as it was typed may have `3 de marzo de 2020`. */
function inEnglish(text: string): string {
  months ??= englishMonths();
  return text
    .toLowerCase()
    .replace(/\p{L}+/gu, (word) => months?.get(word) ?? (/^(del?|г|года)$/.test(word) ? "" : word))
    .replace(/[ .]+$/, "");
}

/** With ever less of its end, down to the day. */
const shortened = (text: string): string[] =>
  [/(?<=\d:\d\d:\d\d).*/, /(?<=\d:\d\d).*/, /(?<=^\d{4}[-/.] ?\d\d?[-/.] ?\d\d?)\D.*|(?<=\d[日일]).+/].map(
    (end) => text.replace(end, ""),
  );

/** The old engines took a time such as `22:01:82` or `08Z`, which must not cost a post its day. */
export function withLenientDates(parsed: ParsedEntry, { parseDate }: Setup): ParsedEntry {
  function isDate(text: string): boolean {
    try {
      return Boolean(parseDate(text));
    } catch {
      return false;
    }
  }
  if (!parsed.dates) return parsed;
  const warnings = [...(parsed.warnings ?? [])];
  const dates = parsed.dates.map((date) => {
    const text = mended(date.text);
    if (isDate(text)) return { ...date, text };
    const short = shortened(text).find(isDate);
    if (short)
      warnings.push({
        line: date.line,
        message: `Only "${short}" of this date can be read. Correct the rest.`,
      });
    return { ...date, text: short ?? [inEnglish(text)].find(isDate) ?? date.text };
  });
  return { ...parsed, dates, warnings };
}
