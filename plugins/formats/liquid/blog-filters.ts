// Filters for dates, lists, addresses, Markdown and the blog's words.
import { type Content, escapeUrl, html } from "blosxom-ts";
import { fitPictures, formatDay, formatPhrase, tagSlug, termPath } from "blosxom-ts/kit";
import type { Liquid } from "liquidjs";
import { current } from "./state.ts";
import type { Filter } from "./text-filters.ts";
import { asHtml, plainText, stringOf } from "./values.ts";

const HOUR = 3_600_000;

/** When the next minute, hour, day, month and year begin. */
function nextPeriods(now: Date, { isoDate, parseDate }: Content): Date[] {
  const [year = 0, month = 0, day = 0] = isoDate(now).slice(0, 10).split("-").map(Number);
  const days = [Date.UTC(year, month - 1, day + 1), Date.UTC(year, month), Date.UTC(year + 1, 0)];
  const inHour = Number(isoDate(now).slice(14, 16)) * 60_000 + (now.getTime() % 60_000);
  return [
    ...[HOUR / 60, HOUR].map((step) => new Date(now.getTime() - (inHour % step) + step)),
    ...days.map((time) => parseDate(new Date(time).toISOString().slice(0, 10))),
  ];
}

/** Gives `write` the date as ISO 8601 in the blog's zone. What is no date passes unchanged. */
function dated(value: unknown, write: (iso: string) => unknown): unknown {
  const { blog } = current();
  const typed = value instanceof Date ? value.toISOString() : stringOf(plainText(value));
  if (typed === "now" || typed === "today") {
    const now = new Date();
    const text = write(blog.isoDate(now));
    // The page is made again when this would come out different.
    const change = nextPeriods(now, blog).find((time) => write(blog.isoDate(time)) !== text);
    if (change) blog.isPast(change);
    return text;
  }
  let date: Date;
  try {
    date = blog.parseDate(typed);
  } catch {
    return value;
  }
  return write(blog.isoDate(date));
}

function url(value: unknown): string | undefined {
  const path = stringOf(plainText(value));
  if (value === undefined || value === null) return undefined;
  if (/^([a-z][a-z\d+.-]*:|\/\/|#)/i.test(path)) return path;
  const [{ page, base }, rooted] = [current(), `/${path.replace(/^\//, "")}`];
  return page ? page.ctx.url(rooted) : base + rooted;
}

async function markdownify(value: unknown): Promise<unknown> {
  const { blog, call } = current();
  const text = stringOf(value);
  return asHtml(call ? String(await call.markdown(text)) : ((await blog.render("md", text)) ?? text));
}

/** `{{ post.cover | image_tag: alt: "", sizes: "20rem" }}`. In a shortcode, the post's own pictures are seen to later. */
async function imageTag(src: unknown, ...given: unknown[]): Promise<unknown> {
  if (!src) return undefined;
  const attributes = Object.entries({
    src,
    alt: "",
    ...Object.fromEntries(given.filter(Array.isArray) as [string, unknown][]),
  });
  const tag = String(
    html`<img${attributes.map(([name, value]) => value !== undefined && html` ${name}="${stringOf(plainText(value))}"`)}>`,
  );
  const { page } = current();
  return asHtml(page ? await fitPictures(page.ctx, tag) : tag);
}

export function addBlogFilters(liquid: Liquid): void {
  const usual = { ...liquid.filters } as Record<string, Filter>;
  const inZone = (name: string): Filter =>
    function (value: unknown, ...given: unknown[]) {
      return dated(value, (iso) => usual[name]?.call(this, iso, ...given));
    };
  // Jekyll's way, which finds a tag in a list, would take a missing value to mean nil and not "is set".
  for (const name of ["where", "reject", "find", "find_index", "has"])
    liquid.registerFilter(name, function (items: unknown, key: unknown, ...value: unknown[]) {
      return value.length > 0
        ? usual[name]?.call(this, items, key, ...value)
        : usual[`${name}_exp`]?.call(this, items, "item", `not not item.${stringOf(key)}`);
    });
  const own: Record<string, Filter> = {
    date(value: unknown, format: unknown = "day", ...given: unknown[]) {
      const style = (["day", "month", "dayOfYear"] as const).find((name) => name === format);
      return style
        ? dated(value, (iso) => formatDay(current().blog, iso, style))
        : inZone("date").call(this, value, format, ...given);
    },
    date_to_string: inZone("date_to_string"),
    date_to_long_string: inZone("date_to_long_string"),
    date_to_xmlschema: (value: unknown) => dated(value, (iso) => iso),
    // Its names are English in any language.
    date_to_rfc822: (value: unknown) => dated(value, (iso) => new Date(iso).toUTCString()),
    url,
    relative_url: url,
    absolute_url: url,
    tag_url: (name: unknown) =>
      url(
        termPath(current().blog, "tags", stringOf(name)) ??
          `/tags/${escapeUrl(tagSlug(stringOf(name), current().blog.settings.language))}/`,
      ),
    term_url: (name: unknown, key: unknown) => url(termPath(current().blog, stringOf(key), stringOf(name))),
    markdownify,
    image_tag: imageTag,
    phrase: (phrase: unknown, ...values: unknown[]) =>
      formatPhrase(stringOf(phrase), ...values.map(plainText).map(stringOf)),
  };
  for (const [name, filter] of Object.entries(own)) liquid.registerFilter(name, filter);
}
