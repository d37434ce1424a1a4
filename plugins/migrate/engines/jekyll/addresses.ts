import { posix } from "node:path";
import type { Entry, MetaValue } from "blosxom-ts";
import { listOf, textOf } from "blosxom-ts/kit";
import { stringOf, stringsOf } from "../shared/data.ts";
import { dashed, decoded, inSmallLetters, strftime, withoutExtension } from "../shared/text.ts";
import { type JekyllSite, POST_NAME, type Source } from "./site.ts";

const STYLES: Readonly<Record<string, string>> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};

const WEEK_STYLE = "/:categories/:year/W:week/:short_day/:title:output_ext";
const WEEK_DATES = { w_year: "%G", week: "%V", w_day: "%u" };

const DATES: Readonly<Record<string, string>> = {
  ...{ year: "%Y", short_year: "%y", month: "%m", i_month: "%-m", short_month: "%b", long_month: "%B" },
  ...{
    day: "%d",
    i_day: "%-d",
    y_day: "%j",
    short_day: "%a",
    long_day: "%A",
    hour: "%H",
    minute: "%M",
    second: "%S",
  },
};

const wordsOf = (typed: MetaValue | undefined): MetaValue | undefined =>
  typeof typed === "string" ? typed.split(/\s+/) : typed;

/** The folders above `_posts`, the config's defaults, and then the front matter, where spaces part the plural key's. */
export function categoriesOf({ meta }: Entry, source: Source, site: JekyllSite, isExact: boolean): string[] {
  const above = /^(.*)\/_posts\//.exec(isExact ? site.pathOf(source) : source.path)?.[1]?.split("/") ?? [];
  const own = isExact
    ? [wordsOf(site.defaultsFor(source).categories), wordsOf(meta.categories), meta.category]
    : [meta.category, wordsOf(meta.categories)];
  return [...new Set([...above.filter((name) => !name.startsWith("_")), ...own.flatMap(listOf)])];
}

export function slugOf({ meta, file }: Entry, type: string): string {
  const name = posix.basename(file);
  return (
    textOf(meta.slug) ?? (type === "pages" ? undefined : POST_NAME.exec(name)?.[1]) ?? withoutExtension(name)
  );
}

function patternOf(site: JekyllSite, { type, path }: Source, isExact: boolean): string {
  const style = stringOf(site.config.permalink) ?? "date";
  const ofPosts = isExact && style === "weekdate" ? WEEK_STYLE : (STYLES[style] ?? style);
  // Jekyll gives pages no ending under `weekdate`.
  const ending = /(\/|:output_ext|\.html)$/.exec(STYLES[style] ?? style)?.[0] ?? "";
  if (type !== "pages")
    return (
      stringOf(site.collection(type).permalink) ??
      (type === "posts" ? ofPosts : `/:collection/:path${ending}`)
    );
  return /(^|\/)index\.\w+$/.test(path) ? "/:path/" : `/:path/:basename${ending}`;
}

/** jekyll-polyglot puts each language but the default one below its own path. */
function languagePathOf({ meta }: Entry, { config }: JekyllSite): string {
  const language = textOf(meta.lang) ?? "";
  const isOn = stringsOf([config.plugins, config.gems]).includes("jekyll-polyglot");
  return isOn && stringsOf(config.languages).includes(language) && language !== (config.default_lang ?? "en")
    ? `/${language}/`
    : "";
}

/** The decoded address that Jekyll gives a file, at a time in ISO 8601. */
export function addressOf(
  entry: Entry,
  source: Source,
  site: JekyllSite,
  iso: string,
  isExact: boolean,
): string {
  const lower = isExact ? inSmallLetters : (text: string): string => text.toLowerCase();
  // To Jekyll, a number such as Ⅱ or ² is neither a letter nor a digit.
  const plain = (text: string): string => (isExact ? text.replace(/[\p{Nl}\p{No}]/gu, " ") : text);
  const slug = plain(slugOf(entry, source.type));
  const basename = withoutExtension(posix.basename(source.path));
  const categories = categoriesOf(entry, source, site, isExact).map(lower);
  const values: Record<string, string> = {
    ...Object.fromEntries(
      Object.entries({ ...DATES, ...(isExact && WEEK_DATES) }).map(([name, format]) => [
        name,
        strftime(format, iso),
      ]),
    ),
    title: slug.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, "-").replace(/^-|-$/g, ""),
    slug: dashed(lower(slug)),
    name: dashed(lower(plain(basename))),
    basename,
    path:
      source.type === "pages"
        ? posix.dirname(source.path)
        : withoutExtension(source.path.replace(/^.*?_[^/]+\//, "")),
    categories: [...new Set(categories)].join("/"),
    slugified_categories: categories.map(plain).map(dashed).join("/"),
    collection: source.type,
    output_ext: ".html",
  };
  const pattern = textOf(entry.meta.old_permalink) ?? patternOf(site, source, isExact);
  const names = Object.keys(values).sort((a, b) => b.length - a.length);
  const path = decoded(pattern).replace(
    new RegExp(`:(${names.join("|")})`, "g"),
    (_, name: string) => values[name] ?? "",
  );
  // Jekyll's guard against leaving the site's folder also meets an ellipsis.
  return isExact ? languagePathOf(entry, site) + path.replaceAll("..", "/").replaceAll("./", "") : path;
}
