// What the JavaScript data files of Eleventy's folders give their posts. None is run.
import path from "node:path";
import { TOKEN } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { plural } from "../../../command.ts";
import { shortPath } from "../../../problems.ts";
import type { Found } from "../../found.ts";
import { markdownFolder } from "../markdown-site/folders.ts";
import { addressTemplates } from "../shared/address-templates.ts";
import { textAt } from "../shared/files.ts";
import { withoutComments } from "../shared/javascript.ts";
import { linksOf, patternFromLinks } from "../shared/links.ts";
import { computesPermalink, dataIn } from "./scripts.ts";

export interface EleventySite {
  config: string | undefined;
  input: string;
  /** These two are below the input folder. */
  files: readonly string[];
  posts: readonly string[];
  /** The JavaScript that may define filters. */
  code: string;
  globalData: string;
  layouts: string;
  url: string | undefined;
  addresses: readonly string[];
}

type Report = Required<Pick<Found, "notes" | "proposals" | "unknownSettings">>;

const IN_LIQUID: Readonly<Record<string, string>> = {
  year: 'page.date | date: "%Y"',
  month: 'page.date | date: "%m"',
  day: 'page.date | date: "%d"',
  category: "category | slugify",
  title: "slug | default: title | slugify",
  titleId: "slug | default: title | titleId",
  undated: "slug | default: page.fileSlug | undated",
};

const inLiquid = (pattern: string): string =>
  pattern
    .replace(/(?<!\.html)$/, "/")
    .replace(
      TOKEN,
      (_, token = "", key?: string) => `{{ ${key ?? IN_LIQUID[token] ?? "slug | default: page.fileSlug"} }}`,
    );

/** A data file's text, and that of the module which it only passes on. */
function sourceAt(file: string): string {
  const source = withoutComments(textAt(file));
  const module = /(?:from\s*|require\()["'](\.[^"']+)/.exec(source)?.[1];
  const other = module && !/\bpermalink\b/.test(source) && path.resolve(path.dirname(file), module);
  return other ? `${source}\n${withoutComments(textAt(other) || textAt(`${other}.js`))}` : source;
}

/** The permalink that the links between a folder's posts fit. */
async function permalinkFromLinks(
  { input, files, url, addresses }: EleventySite,
  folder: string,
): Promise<{ permalink: string; count: number } | undefined> {
  const start = folder && `${folder}/`;
  const own = files.flatMap((file) => (file.startsWith(start) ? file.slice(start.length) : []));
  const { posts } = await markdownFolder(input, folder, own);
  const links = linksOf(
    posts.map(({ text }) => text),
    addresses,
    url,
  );
  const { pattern, count } = patternFromLinks(posts, links, `/${start}:undated`, false);
  return count > 0 ? { permalink: inLiquid(pattern), count } : undefined;
}

/** By folder, or by the name of the one file that a data file speaks for. */
export async function folderData(
  site: EleventySite,
  { notes, proposals, unknownSettings }: Report,
): Promise<Record<string, Record<string, string>>> {
  const { input, files } = site;
  const data: Record<string, Record<string, string>> = {};
  for (const name of files.filter((each) => /\.11tydata\.[cm]?js$/.test(each))) {
    const file = path.join(input, name);
    const source = sourceAt(file);
    const given = dataIn(source);
    const stem = name.replace(/\.11tydata.*/, "");
    const folder = path.posix.dirname(name).replace(/^\.$/, "");
    if (computesPermalink(source)) {
      const linked = given.permalink ? undefined : await permalinkFromLinks(site, folder);
      // A function returns early for its special cases.
      const rest = source.slice(source.search(/\bpermalink\b/));
      const [pattern] = addressTemplates(rest.match(/(?<=(?:return|=>)\s*)`[^`]*`/g)?.at(-1) ?? "", source);
      const permalink = given.permalink ?? linked?.permalink ?? (pattern && inLiquid(pattern));
      if (permalink) given.permalink = permalink;
      const grounds = linked ? `the links to ${plural(linked.count, "post")}` : "its code";
      if (given.permalink) proposals.push(`${given.permalink} for ${shortPath(file)}, going by ${grounds}.`);
      else unknownSettings.push(`the permalink that ${shortPath(file)} computes`);
    }
    const keys = Object.keys(given).join(", ");
    notes.push(
      `${shortPath(file)} is JavaScript, and is not run. ${keys ? `Only this is carried: ${keys}.` : "If it gives addresses or drafts, say the same in the option data of eleventy()."}`,
    );
    if (keys) data[path.basename(stem) === path.basename(path.dirname(file)) ? folder : stem] = given;
  }
  return data;
}
