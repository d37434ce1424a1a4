// The tokens of a pattern for addresses.
import { strftime } from "../shared/text.ts";

/** Hugo's own names, and the parts of Go's reference time. */
const DATES: Readonly<Record<string, string>> = {
  ...{
    year: "%Y",
    month: "%m",
    monthname: "%B",
    day: "%d",
    weekday: "%w",
    weekdayname: "%A",
    yearday: "%-j",
  },
  ...{ 2006: "%Y", "06": "%y", "01": "%m", 1: "%-m", "02": "%d", 2: "%-d", 15: "%H", "04": "%M", "05": "%S" },
  ...{ January: "%B", Jan: "%b", Monday: "%A", Mon: "%a" },
};
export const TOKEN = /:(\w+)(?:\[(.*?)\])?/g;

/** `1:`, `:last` and `last`, as in `:sections[1:]`. */
export function cut(sections: readonly string[], range: string | undefined): string {
  const [from, to] = (range ?? ":")
    .split(":")
    .map((end) => (end === "last" ? sections.length - 1 : end === "" ? undefined : Number(end)));
  return sections.slice(from, range?.includes(":") === false ? (from ?? 0) + 1 : to).join("/");
}

/** Nothing, if the token is no part of a date. */
export function datePart(key: string, iso: string): string | undefined {
  const layout = key.replace(/2006|January|Jan|Monday|Mon|0[1-6]|15|[12]/g, (part) => DATES[part] ?? part);
  return DATES[key] || layout !== key ? strftime(DATES[key] ?? layout, iso) : undefined;
}
