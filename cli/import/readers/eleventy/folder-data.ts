// What the JavaScript data files of Eleventy's folders give their posts. None is run.
import path from "node:path";
import { plural } from "../../../command.ts";
import { shortPath } from "../../../problems.ts";
import type { Found } from "../../found.ts";
import { markdownFolder } from "../markdown-site/folders.ts";
import { textAt } from "../shared/files.ts";
import { withoutComments } from "../shared/javascript.ts";
import { ownLinks, patternFromLinks } from "../shared/links.ts";
import { computesPermalink, dataIn } from "./scripts.ts";

type Report = Required<Pick<Found, "notes" | "proposals" | "unknownSettings">>;

const IN_LIQUID: Readonly<Record<string, string>> = {
  year: 'page.date | date: "%Y"',
  month: 'page.date | date: "%m"',
  day: 'page.date | date: "%d"',
  title: "slug | default: title | slugify",
};

/** The permalink that the links between a folder's posts fit. */
async function permalinkFromLinks(
  input: string,
  folder: string,
  files: readonly string[],
  url: string | undefined,
): Promise<{ permalink: string; count: number } | undefined> {
  const start = folder && `${folder}/`;
  const own = files.flatMap((file) => (file.startsWith(start) ? file.slice(start.length) : []));
  const { posts } = await markdownFolder(input, folder, own);
  const links = ownLinks(
    posts.map(({ text }) => text),
    url,
  );
  const { pattern, count } = patternFromLinks(posts, links, `/${start}:undated`, false);
  const permalink = `${pattern}/`.replace(
    /:([a-z]+)/g,
    (_, token: string) => `{{ ${IN_LIQUID[token] ?? "slug | default: page.fileSlug"} }}`,
  );
  return count > 0 ? { permalink, count } : undefined;
}

/** By folder, or by the name of the one file that a data file speaks for. */
export async function folderData(
  input: string,
  files: readonly string[],
  url: string | undefined,
  { notes, proposals, unknownSettings }: Report,
): Promise<Record<string, Record<string, string>>> {
  const data: Record<string, Record<string, string>> = {};
  for (const name of files.filter((each) => /\.11tydata\.[cm]?js$/.test(each))) {
    const file = path.join(input, name);
    const source = withoutComments(textAt(file));
    const given = dataIn(source);
    const stem = name.replace(/\.11tydata.*/, "");
    const folder = path.posix.dirname(name).replace(/^\.$/, "");
    if (computesPermalink(source)) {
      const linked = given.permalink ? undefined : await permalinkFromLinks(input, folder, files, url);
      if (linked) given.permalink = linked.permalink;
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
