import { textOf } from "../core/content/files/front-matter/values.ts";
import type { Context, Entry, Setup } from "../core/plugin/api.ts";

const STYLES = {
  day: { year: "numeric", month: "long", day: "numeric" },
  month: { year: "numeric", month: "long" },
  dayOfYear: { month: "short", day: "numeric" },
  weekday: { weekday: "long" },
  shortWeekday: { weekday: "short" },
  monthName: { month: "long" },
  shortMonthName: { month: "short" },
} as const;

/** Intl is slow, and a post's day is shown on many pages. */
const formats = new Map<string, { format: Intl.DateTimeFormat; days: Map<string, string> }>();
const MAX_DAYS = 10_000;

/**
 * A day such as `2004-05-17` in the blog's language.
 * @example formatDay(ctx, "2004-05-17") // "May 17, 2004"
 */
export function formatDay(
  { settings }: Pick<Context, "settings">,
  day: string,
  style: keyof typeof STYLES = "day",
): string {
  const key = `${settings.language} ${style}`;
  const known = formats.get(key) ?? {
    format: new Intl.DateTimeFormat(settings.language.replaceAll("_", "-"), {
      ...STYLES[style],
      timeZone: "UTC",
    }),
    days: new Map<string, string>(),
  };
  formats.set(key, known);
  const { format, days } = known;
  const date = day.slice(0, 10);
  const text = days.get(date) ?? format.format(new Date(date));
  if (days.size < MAX_DAYS) days.set(date, text);
  return text;
}

/**
 * When the author says a post last changed. Not its mtime, which differs between copies of the blog.
 * @example ctx.isoDate(updatedOf(entry, ctx.blog.parseDate))
 */
export function updatedOf({ meta, date }: Entry, parseDate: Setup["parseDate"]): Date {
  const typed = textOf(meta.updated ?? meta.lastmod ?? meta.last_modified_at ?? meta.modified);
  try {
    const updated = typed ? parseDate(typed) : date;
    return updated > date ? updated : date;
  } catch {
    return date;
  }
}
