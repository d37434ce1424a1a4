// All that gives an Eleventy site's posts their permalinks, and what of it cannot be followed.
import path from "node:path";
import type { EleventyOptions } from "../../../../plugins/index.ts";
import { shortPath } from "../../../problems.ts";
import type { Found } from "../../found.ts";
import { filesBelow, textAt } from "../shared/files.ts";
import { withoutComments } from "../shared/javascript.ts";
import { type EleventySite, folderData } from "./folder-data.ts";
import { layoutPermalink } from "./layouts.ts";

const USUAL_FILTER =
  /^(slug|slugify|date|default|lower|downcase|(replace|remove)(_first|_last)?|(ap|pre)pend|split|first|last|slice|strip|url|safe)$/;
const CHANGES_ADDRESSES = /addUrlTransform|addGlobalData\(\s*["'`][\w.]*permalink/;

/** Whether the site has replaced one of Eleventy's two filters for addresses. */
const isOwnSlug = (name: string, code: string): boolean =>
  name.startsWith("slug") && new RegExp(`add\\w*Filter\\(\\s*["'\`]${name}["'\`]`).test(code);

/** Many a site's own `slug` is the usual one, with the library's option that drops punctuation. */
export const hasStrictSlug = (code: string): boolean =>
  /\bslug\b["'`]?\s*[:=,(](?:(?!addFilter).){0,300}?\bslugify\([^()]*\b(strict: *true|remove:)/s.test(code);

/** The global data files that can change every page's address. */
const globalPermalinks = (folder: string): string[] =>
  filesBelow(folder)
    .filter((name) => /^(eleventyComputed|permalink)\.[cm]?js$/.test(name))
    .filter(
      (name) =>
        name.startsWith("permalink") ||
        withoutComments(textAt(path.join(folder, name))).includes("permalink"),
    )
    .map((name) => path.join(folder, name));

/** The format that each of these filters gives a date, if its code has one. */
function dateFiltersIn(code: string, names: readonly string[]): Record<string, string> {
  const formats = names.flatMap((name) => {
    const definition = new RegExp(
      `(?:Filter\\(\\s*["'\`]|const |function )${name}\\b(?:(?!add\\w*Filter).){0,400}`,
      "gs",
    );
    const text = code.match(definition)?.join() ?? "";
    const format =
      /["'`]([yY]{1,4}(?:[/-][ML]{1,2}(?:[/-][dD]{1,2})?)?\/?|[ML]{2}|[dD]{2})["'`]/.exec(text)?.[1] ??
      /`((?:\$\{(?:year|month|day)\}[/-]?)+)`/
        .exec(text)?.[1]
        ?.replace(/\$\{(.)\w+\}/g, "%$1")
        .replace("y", "Y");
    return format ? [[name, format]] : [];
  });
  return Object.fromEntries(formats);
}

export async function permalinksOf(
  site: EleventySite,
  notes: string[],
): Promise<Pick<EleventyOptions, "data" | "dateFilters"> & Pick<Found, "proposals" | "unknownSettings">> {
  const { config, input, files, posts, code, globalData, layouts } = site;
  const scripts = [
    ...(config && CHANGES_ADDRESSES.test(withoutComments(textAt(config))) ? [config] : []),
    ...globalPermalinks(globalData),
  ];
  const unknownSettings = scripts.map((script) => `the addresses that ${shortPath(script)} computes`);
  const proposals: string[] = [];
  const data = await folderData(site, { notes, proposals, unknownSettings });
  for (const folder of posts) {
    const own = files.filter((name) => name.startsWith(folder && `${folder}/`) && /\.mdx?$/.test(name));
    const permalink = await layoutPermalink(
      path.join(input, folder),
      own.map((name) => path.join(input, name)),
      layouts,
    );
    if (permalink) data[folder] = { permalink, ...data[folder] };
  }
  const templates = files
    .filter((name) => /\.(md|json)$/.test(name))
    .flatMap((name) => /(^\s*|")permalink"?:.*/m.exec(textAt(path.join(input, name)))?.[0] ?? [])
    .concat(JSON.stringify(data))
    .join("\n");
  const dateFilters = dateFiltersIn(code, [...new Set(templates.match(/(?<=\bdate *\| *)\w+/g))]);
  for (const name of new Set(templates.match(/(?<=\{\{[^{}]*\| *)\w+/g)))
    if ((!USUAL_FILTER.test(name) && !(name in dateFilters)) || isOwnSlug(name, code))
      unknownSettings.push(`the filter ${name} in a permalink`);
  return { data, dateFilters, proposals, unknownSettings };
}
