import type { DateOrder } from "../../config/types.ts";
import { BlogError } from "../../util/errors.ts";
import { asUtc, type WallTime, type Zone } from "../../util/zone.ts";

export const MONTHS: readonly string[] =
  "January February March April May June July August September October November December".split(" ");

/** RFC 822's zone names and other usual ones, by hours ahead of UTC. Some, such as IST, mean several zones. */
const ZONE_NAMES: readonly (readonly [hours: number, names: string])[] = [
  [-8, "pst"],
  [-7, "pdt mst"],
  [-6, "mdt cst"],
  [-5, "cdt est"],
  [-4, "edt"],
  [0, "z ut utc gmt wet"],
  [1, "cet bst west"],
  [2, "cest eet"],
  [3, "eest"],
  [9, "jst kst"],
  [10, "aest"],
  [11, "aedt"],
  [12, "nzst"],
  [13, "nzdt"],
];

const UTC_STAMP = /^[12]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d(\.000)?Z$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /(?:,? at |,? |t)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?: ?([ap])\.?m\.?)?| ?([ap])\.?m\.?)/;
const OFFSET = /^(?:(?:gmt|utc)?([+-])(\d\d?)(?::?([0-5]\d))?(?: \(?[a-z]{3,4}\)?)?|([a-z]{1,4}))$/;
const EAST_ASIAN = /^(\d{4})(\. |[年년] ?)(\d\d?)(?:\. |[月월] ?)(\d\d?)[.日일]?$/;
const EXAMPLE = "Write it as 2024-03-01 or 2024-03-01 09:30 +0200.";

type Day = readonly [year: number, month: number, day: number];

/** The month, from 1, that a full or shortened English name stands for; else 0. */
export function monthNumber(name: string): number {
  const lower = name.toLowerCase();
  return lower.length < 3 ? 0 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(lower)) + 1;
}

function readDay(text: string, order: DateOrder | undefined): Day | "ambiguous" | undefined {
  const [, year, , month, day] =
    /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text) ??
    /^(\d{4})()(\d\d)(\d\d)$/.exec(text) ??
    EAST_ASIAN.exec(text) ??
    [];
  if (year) return [Number(year), Number(month), Number(day)];

  const numeric = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/.exec(text);
  if (numeric) {
    const [first, second] = [Number(numeric[1]), Number(numeric[3])];
    const forced = first > 12 || first === second ? "dmy" : second > 12 ? "mdy" : undefined;
    const chosen = forced ?? order;
    if (!chosen) return "ambiguous";
    return chosen === "dmy" ? [Number(numeric[4]), second, first] : [Number(numeric[4]), first, second];
  }

  const words = text
    .replace(/(\d)(?:st|nd|rd|th)\b/, "$1")
    .split(/[-/., ]+/)
    .filter((word) => word !== "of");
  const named = words.map(monthNumber).find(Boolean);
  const [fullYear, dayOfMonth] = [/^\d{4}$/, /^\d\d?$/].map((shape) =>
    words.find((word) => shape.test(word)),
  );
  return words.length === 3 && named && fullYear && dayOfMonth
    ? [Number(fullYear), named, Number(dayOfMonth)]
    : undefined;
}

function readOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, name = ""] = OFFSET.exec(text) ?? [];
  if (!sign) {
    const named = ZONE_NAMES.find(([, names]) => names.split(" ").includes(name));
    return named && named[0] * 3_600_000;
  }
  return Number(hours) > 14
    ? undefined
    : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

export function isRealDay([year, month, day]: WallTime): boolean {
  const date = new Date(asUtc([year, month, day]));
  return date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

/** The instant that a typed date means. Throws a BlogError that says why, rather than guess. */
export function parseDate(typed: string, zone: Zone, order: DateOrder | undefined): number {
  // The commonest form, unless Date has rolled it over.
  const utc = UTC_STAMP.test(typed) ? new Date(typed) : undefined;
  if (utc?.getUTCDate() === Number(typed.slice(8, 10))) return utc.getTime();
  const refuse = (why: string): never => {
    throw new BlogError(`The date ${JSON.stringify(typed.slice(0, 80))} ${why}`);
  };
  const text = typed.trim().toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  if (text.length > 80) refuse(`is too long. ${EXAMPLE}`);
  if (/^\d{9,10}$/.test(text)) return Number(text) * 1000;

  const clock = CLOCK.exec(text);
  let dayText = clock ? text.slice(0, clock.index) : text;
  let zoneText = clock ? text.slice(clock.index + clock[0].length).trim() : "";
  // ctime and `date` put the year last: "Mar 1 09:30:00 PST 2024".
  const lateYear = /\d{4}/.test(dayText) ? null : /(?:^| )(\d{4})(?= |$)/.exec(zoneText);
  if (lateYear) [dayText, zoneText] = [`${dayText} ${lateYear[1]}`, zoneText.replace(lateYear[0], "").trim()];

  const day = readDay(dayText, order) ?? refuse(`cannot be read. ${EXAMPLE}`);
  if (day === "ambiguous") {
    return refuse('could have the day or the month first. Set dateOrder to "dmy" or "mdy" in the config.');
  }
  const [hour = 0, minute = 0, second = 0] = [1, 2, 3].map((group) => Number(clock?.[group] ?? 0));
  const half = clock?.[4] ?? clock?.[5];
  if (!isRealDay(day) || hour > (half ? 12 : 23) || minute > 59 || second > 59) {
    refuse("is not on the calendar or the clock. Correct it.");
  }
  const wall: WallTime = [...day, half ? (hour % 12) + (half === "p" ? 12 : 0) : hour, minute, second];
  if (zoneText === "") return zone.instantOf(wall);
  return (
    asUtc(wall) - (readOffset(zoneText) ?? refuse(`has an unreadable ending, "${zoneText}". ${EXAMPLE}`))
  );
}

/** The date that starts a file's name or, for `folder/index.md`, its folder's. Pyblosxom ends a name with one. */
export function dateInName(file: string): string | undefined {
  const name = file.replace(/\/index\.[^./]+$/i, "").replace(/.*\//, "");
  const first = /^\d{4}([-_.])\d\d?\1\d\d?(?!\d)/.exec(name)?.[0].replace(/[_.]/g, "-");
  const last = first ? null : /-(\d{4}-\d\d-\d\d)-(\d\d)-(\d\d)\.\w+$/.exec(name);
  return last ? `${last[1]} ${last[2]}:${last[3]}` : first;
}

/** Whether a date that cannot be read may have been meant as one to come. */
export function looksFuture(typed: string): boolean {
  return (
    (/\b2\d{3}(-\d\d-\d\d)?/.exec(typed.replace(/ [+-]\d{4}\b/, ""))?.[0] ?? "") > new Date().toISOString()
  );
}
