// Blosxom's variables for one story, and `$meta::key`.
import { MONTHS } from "../content/files/dates.ts";
import type { Entry, MetaValue } from "../content/types.ts";
import type { Story } from "../plugin/page.ts";
import { escapeHtml } from "../util/escape.ts";
import type { PageScope } from "./page-variables.ts";

export interface StoryScope extends PageScope {
  readonly story: Story;
  /** The entry's date in the blog's zone: `2004-05-17T11:00:00+02:00`. */
  readonly iso: string;
}

type Getter = (scope: StoryScope) => string;

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

const part =
  (start: number, end: number): Getter =>
  ({ iso }) =>
    iso.slice(start, end);
const hourOf = (iso: string): number => Number(iso.slice(11, 13));

/** A title that is text is escaped once for the flavour, unless a plugin has made markup of it. */
function title({ story, dialect }: StoryScope): string {
  const isText = story.text.titleHtml === undefined && story.title === escapeHtml(story.entry.title);
  return isText ? dialect.text(story.entry.title) : dialect.story(story.title);
}

export const STORY_VARIABLES: ReadonlyMap<string, Getter> = new Map(
  Object.entries<Getter>({
    title,
    body: ({ story, dialect }) => dialect.story(story.body),
    raw: ({ story: { text } }) =>
      text.raw.includes("\n") ? text.raw.replace(/(\n.*)\n$/s, "$1") : `${text.raw}\n`,
    path: ({ story, dialect }) => dialect.path(story.entry.folder && `/${story.entry.folder}`),
    fn: ({ story, dialect }) => dialect.path(story.entry.name),
    permalink: ({ story, dialect }) => dialect.text(story.url),
    yr: part(0, 4),
    mo: ({ iso }) => MONTHS[Number(iso.slice(5, 7)) - 1]?.slice(0, 3) ?? "",
    mo_num: part(5, 7),
    da: part(8, 10),
    dw: ({ iso }) => WEEKDAYS[new Date(iso.slice(0, 10)).getUTCDay()] ?? "",
    ti: part(11, 16),
    hr: part(11, 13),
    min: part(14, 16),
    hr12: ({ iso }) => String(hourOf(iso) % 12 || 12),
    ampm: ({ iso }) => (hourOf(iso) < 12 ? "am" : "pm"),
    utc_offset: ({ iso }) => iso.slice(19).replace(":", ""),
  }),
);

function metaText(value: MetaValue | undefined): string | undefined {
  if (Array.isArray(value)) return value.flatMap((item) => metaText(item) ?? []).join(", ");
  return typeof value === "string" ? value : undefined;
}

/** `author::name` reaches into a nested key. A variable cannot hold a dash, so `_` stands for one. */
export function metaVariable(entry: Entry, path: string): string | undefined {
  let value = entry.meta as MetaValue | undefined;
  for (const name of path.toLowerCase().split("::")) {
    const fields = typeof value === "object" ? Object.entries(value) : [];
    value = fields.find(([key]) => key.toLowerCase().replace(/\W/g, "_") === name)?.[1];
  }
  return metaText(value);
}
