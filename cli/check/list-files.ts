// The `_index.md` files that give lists their own titles and texts.
import { readText } from "../../core/content/files/decode.ts";
import { splitLanguage } from "../../core/content/files/languages.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import type { Site } from "../../core/request/site.ts";
import { listFileOf } from "../../kit/list-files.ts";
import { folderPath } from "../../kit/place.ts";
import { type LinkProblem, linksIn } from "./links.ts";
import { PostChecker } from "./post.ts";

/** Their broken links, and each whose text no page shows. */
export async function checkListFiles(site: Site, snapshot: Snapshot): Promise<LinkProblem[]> {
  const problems: LinkProblem[] = [];
  const { visitor, links } = new PostChecker(site, snapshot);
  for (const [file, { path }] of snapshot.index.others) {
    if (!file.includes("_index.")) continue;
    const { folder, language } = splitLanguage(file, site.settings);
    const { content } = snapshot.viewFor([], language);
    const own = listFileOf(content, folder);
    if (own?.file !== file || own.body.trim() === "") continue;
    const url = (language?.path ?? "") + folderPath(folder);
    const first = await visitor.visit(url);
    // A term's folder may be spelt otherwise than its address.
    const at = first.location ? new URL(first.location, visitor.base).href.slice(visitor.base.length) : url;
    const { status, html } = at === url || !at.startsWith("/") ? first : await visitor.visit(at);
    const message = `No list is at ${url}, so nothing shows this text. Put the file at the address of a folder with posts, or of a term.`;
    const isWaiting = snapshot.index.allLanguages.some(
      (entry) => entry.status !== "page" && `${entry.folder}/`.startsWith(`${folder}/`),
    );
    if (status === 404 && !isWaiting) problems.push({ file, severity: "warning", message });
    const there = decodeURIComponent(at.slice(language?.path.length)).replace(/^\/|\/$/g, "");
    if (status === 200 && at !== url && listFileOf(content, there)?.file !== file)
      problems.push({
        ...{ file, severity: "warning" },
        message: `The list of ${url} is at ${at}, so nothing shows this text. Rename the folder to ${there}.`,
      });
    const source = { file, text: readText(path, site.settings.legacyEncoding) ?? "" };
    const found = status === 200 ? await links.check(at, linksIn(html), [source], "") : [];
    problems.push(...found.filter((problem) => problem.file === file));
  }
  // The config may have a text for the home page.
  for (const file of site.codeFiles) {
    const text = readText(file, undefined) ?? "";
    if (!text.includes("](")) continue;
    const found = await links.check("/", linksIn((await visitor.visit("/")).html), [{ file, text }], "");
    problems.push(...found.filter(({ link }) => text.includes(`](${link?.typed})`)));
  }
  return problems;
}
