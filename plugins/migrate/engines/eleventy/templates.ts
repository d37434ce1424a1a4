// Liquid and Nunjucks in an Eleventy site's bodies and permalinks.
import path from "node:path";
import slugify from "@sindresorhus/slugify";
import type { BodyContext, Content, Entry } from "blosxom-ts";
import { replaceTags, type TemplateTag } from "blosxom-ts/kit";
import { slug as asHeadingId } from "github-slugger";
import slug from "slugify";
import type { EleventyOptions } from "../options.ts";
import { asVariables, dataFolder, readBelow } from "../shared/data.ts";
import { PostLiquid, RAW_TAGS } from "../shared/liquid.ts";
import { OCTOPRESS } from "../shared/octopress.ts";
import { convertTags } from "../shared/tags.ts";
import { dashed, strftime, transliterate, withoutExtension } from "../shared/text.ts";

/** The tokens of Luxon, Moment and date-fns, which sites' own date filters take. */
const DATE_TOKENS: Readonly<Record<string, string>> = {
  ...{
    yyyy: "%Y",
    YYYY: "%Y",
    y: "%Y",
    Y: "%Y",
    yy: "%y",
    YY: "%y",
    MMMM: "%B",
    LLLL: "%B",
    MMM: "%b",
    LLL: "%b",
  },
  ...{ MM: "%m", LL: "%m", M: "%-m", L: "%-m", dd: "%d", DD: "%d", d: "%-d", D: "%-d" },
};

function date(value: unknown, format = "%F"): string {
  const directives = format.includes("%")
    ? format
    : format.replace(/([a-z])\1*/gi, (token) => DATE_TOKENS[token] ?? token);
  return /^\d{4}-\d\d-\d\d/.test(String(value))
    ? strftime(directives, `${value}T00:00:00`)
    : String(value ?? "");
}

const plain = (value: unknown): string => transliterate(String(value ?? "")).replaceAll("&", " and ");

const OPERAND = /"[^"]*"|'[^']*'|[\w.]+/.source;
const SUM = new RegExp(
  `^(\\{\\{-?|\\{%-?\\s*set\\s+\\w+\\s*=)\\s*((?:${OPERAND})(?:\\s*[+~]\\s*(?:${OPERAND}))+)`,
);

/** `a + "b"` joins texts, if one of them is in quotes. */
const withAppends = (typed: string): string =>
  typed.replace(SUM, (whole, start: string, sum: string) =>
    /["']/.test(sum) ? `${start} ${sum.match(new RegExp(OPERAND, "g"))?.join(" | append: ")}` : whole,
  );

/** Nunjucks's common tags and filters, as Liquid has them. */
function fromNunjucks({ opening, name, typed }: TemplateTag, raw: string | undefined): string {
  if (raw !== undefined) return `{% ${name} %}${raw}{% end${name} %}`;
  if (opening === "{#") return "";
  return withAppends(typed)
    .replace(/^(\{%-?\s*)set(?=\s+\w+\s*=)/, "$1assign")
    .replace(/^(\{%-?\s*(?:end)?)set\b/, "$1capture")
    .replace(/^(\{%-?\s*)elif\b/, "$1elsif")
    .replace(/^(\{%-?\s*(?:els)?if)\s*\(([^()]*)\)(?=\s*-?%\})/, "$1 $2")
    .replace(/^\{%-?\s*(from|import)\s.*/s, "")
    .replace(/(\|\s*\w+)\s*\(([^()]*)\)/g, (_, filter: string, args: string) =>
      args.trim() ? `${filter}: ${args}` : filter,
    )
    .replace(
      /^\{\{-?\s*([\w.]+)\((.*)\)[\s|\w]*-?\}\}$/s,
      (_, called: string, args: string) => `{% ${called.replace(/.*\./, "")} ${args} %}`,
    );
}

const DIALECT = {
  hasExpressions: true,
  translate: (source: string) => replaceTags(source, fromNunjucks, { verbatim: RAW_TAGS }),
  filters: {
    date,
    slugify: (value: unknown) =>
      dashed(
        plain(value)
          .replace(/'(?=[st]\b)/g, "")
          .toLowerCase(),
      ),
    slug: (value: unknown) =>
      plain(value)
        .replace(/[^\w\s$*+~.()'"!:@-]/g, "")
        .trim()
        .replace(/[\s-]+/g, "-")
        .toLowerCase(),
    undated: (value: unknown) => String(value ?? "").replace(/^\d+(-\d\d-\d\d)?[-_]/, ""),
    titleId: (value: unknown) => asHeadingId(String(value ?? "")),
    lower: (value: unknown) => String(value ?? "").toLowerCase(),
  },
};

/** With the libraries that Eleventy's own two filters use. */
const EXACT_FILTERS = {
  slugify: (value: unknown) => slugify(String(value), { decamelize: false }),
  slug: (value: unknown, strict = false) => slug(String(value), { lower: true, strict }),
};

const OLDER_FILTERS = {
  ...EXACT_FILTERS,
  slugify: (value: unknown) => EXACT_FILTERS.slugify(String(value).replaceAll("'", "-")),
};

const [usual, exact, older] = [{}, EXACT_FILTERS, OLDER_FILTERS].map(
  (filters) => new PostLiquid({ ...DIALECT, filters: { ...DIALECT.filters, ...filters } }),
) as [PostLiquid, PostLiquid, PostLiquid];
const liquidFor = ({ exactAddresses, version = 3 }: EleventyOptions): PostLiquid =>
  exactAddresses ? (version < 3 ? older : exact) : usual;

const DATE_PREFIX = /^.*?\d{4}-\d\d-\d\d-/;

function scopeOf(
  entry: Entry,
  blog: Pick<Content, "readText" | "isoDate">,
  options: EleventyOptions,
): Parameters<PostLiquid["render"]>[1] {
  const { root, includes = "_includes", dataFolder: data = "_data" } = options;
  const parts = withoutExtension(entry.file).split("/");
  const last = parts.pop()?.replace(DATE_PREFIX, "");
  const fileSlug = (last === "index" ? parts.at(-1)?.replace(DATE_PREFIX, "") : last) ?? "";
  const page = {
    fileSlug,
    filePathStem: `/${[...parts, last].join("/")}`,
    url: entry.url,
    date: blog.isoDate(entry.date),
    inputPath: `./${entry.file}`,
    lang: entry.language,
  };
  const own = dataFolder(blog, path.join(root, data));
  for (const key of Object.keys(own))
    if (entry.meta[key.toLowerCase()] !== undefined) Reflect.deleteProperty(own, key);
  Object.defineProperties(
    own,
    Object.getOwnPropertyDescriptors({ page, title: entry.title, date: page.date }),
  );
  return {
    globals: asVariables(entry.meta, own),
    include: (name) =>
      [name, `${name}.liquid`, `${name}.html`]
        .map((file) =>
          file.startsWith(".")
            ? readBelow(blog, root, path.join(path.dirname(entry.file), file))
            : readBelow(blog, path.join(root, includes), file),
        )
        .find((text) => text !== undefined),
  };
}

export async function expand(
  text: string,
  entry: Entry,
  blog: BodyContext,
  options: EleventyOptions,
): Promise<string> {
  const { highlight, youtube, vimeo } = OCTOPRESS;
  return convertTags(await liquidFor(options).render(text, scopeOf(entry, blog, options), blog), {
    highlight,
    youtube,
    vimeo,
  } as typeof OCTOPRESS);
}

const DATE_FILTERS: readonly (readonly [words: RegExp, format: string])[] = [
  [/year.*month/i, "%Y/%m"],
  [/year/i, "%Y"],
  [/month/i, "%m"],
  [/day/i, "%d"],
  [/html|iso|machine/i, "%F"],
];

/** Nunjucks can call JavaScript's methods. These are the usual ones, as filters. */
const withoutMethods = (template: string): string =>
  template
    .replace(/\.get(UTC)?FullYear\(\)/g, ' | date: "%Y"')
    .replace(/\.toISOString\(\)\.((slice|substr(ing)?)\(0, *10\)|split\(["']T["']\)\[0\])/g, ' | date: "%F"')
    .replace(/\.replace\(("[^"]*"|'[^']*'), *("[^"]*"|'[^']*')\)/g, " | replace_first: $1, $2")
    .replace(/\.toLowerCase\(\)/g, " | lower")
    .replace(
      /(?<=\{\{\s*)(?:\(([\w.]+) or ([\w.]+)\)|([\w.]+) or ([\w.]+)(?=\s*\}\}))/g,
      "$1$3 | default: $2$4",
    );

/** A site's own filters are taken to do what their names say. One on a date formats it, by its argument if it has one. */
function withUsualFilters(
  template: string,
  { dateFilters = {}, exactAddresses, strictSlug }: EleventyOptions,
): string {
  const formatOf = (name: string): string =>
    dateFilters[name] ?? DATE_FILTERS.find(([words]) => words.test(name))?.[1] ?? "%Y/%m/%d";
  const dated = template.replace(
    /(\bdate\s*\|\s*)(?!date\b)(\w+)(\s*[:(])?/g,
    (_, start: string, name: string, argument?: string) =>
      argument ? `${start}date${argument}` : `${start}date: "${formatOf(name)}"`,
  );
  if (!exactAddresses) return dated;
  return dated
    .replace(/(?<=\|\s*)slug\b(?!:)/g, strictSlug ? "slug: true" : "slug")
    .replace(/\{\{\s*date\s*\}\}/g, "{{ date | date }}")
    .replace(/(?<=\|\s*)(remove|strip|without)_?(date|number)\w*/gi, "undated")
    .replace(/(?<=\|\s*)(?!slug\b)\w*slug\w*/gi, "slugify");
}

/** Nothing, if the template makes no address without the site's code. */
export async function permalinkOf(
  template: string,
  entry: Entry,
  blog: Pick<Content, "readText" | "isoDate">,
  options: EleventyOptions,
  report: (message: string, severity: "error" | "warning") => void,
): Promise<string | undefined> {
  const scope = scopeOf(entry, blog, options);
  const render = (source: string): Promise<string> =>
    liquidFor(options).render(source, scope, {
      report: (message) => report(message, "error"),
    });
  const source = withUsualFilters(withoutMethods(template), options);
  const code = /\{\{[^{}|]*\(.*?\}\}/.exec(source)?.[0];
  if (code) {
    report(
      `${code} in the permalink needs JavaScript, so the post is at its file's address. Write it with filters.`,
      "warning",
    );
    return undefined;
  }
  const address = await render(source);
  // Within a condition, an output may not be used at all.
  const outputs = source.includes("{%") || address.includes("{{") ? [] : (source.match(/\{\{.*?\}\}/g) ?? []);
  const lacking: string[] = [];
  for (const output of outputs) if (/^$|\[object /.test(await render(output))) lacking.push(output);
  if (lacking.length > 0)
    report(
      `${lacking[0]} in the permalink has no value without the old site's JavaScript, so the address may have changed. Write its value in the permalink.`,
      "warning",
    );
  // All posts would have one address.
  const isShared = lacking.length === outputs.length && /\}\}(\/?|\/index\.html|\.html)$/.test(source);
  return isShared && lacking.length > 0 && options.exactAddresses ? undefined : address;
}
