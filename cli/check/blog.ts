// What is wrong with the blog as a whole. `check`, `build` and the preview all report it.
import { addressesOf } from "../../core/build/addresses.ts";
import { readText } from "../../core/content/files/decode.ts";
import { isMedia } from "../../core/content/files/flavours.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import type { Entry, Problem } from "../../core/content/types.ts";
import { audiencesOf } from "../../core/content/visibility/audiences.ts";
import type { Site } from "../../core/request/site.ts";
import { escapePath } from "../../core/util/escape.ts";
import { groupBy } from "../../core/util/group-by.ts";
import { folderOf, splitName } from "../../core/util/paths.ts";
import { CIRCLE, faultOf } from "./against.ts";
import { exposedFileWarnings } from "./exposed-files.ts";
import { type LinkProblem, linksIn, type SourceText } from "./links.ts";
import { checkListFiles } from "./list-files.ts";
import { failureOf, PostChecker } from "./post.ts";
import { mistakesIn, unprovided } from "./templates.ts";
import {
  hiddenArchives,
  hiddenRoutes,
  orphanedComments,
  sharedFiles,
  unloadedPlugins,
} from "./unreachable.ts";
import { unreadFiles, unservedFiles } from "./unread-files.ts";

/** So many posts, and lists of each kind, show what a template's mistakes are. */
const SAMPLE = 5;

function templatesOf({ settings, registry }: Site, { flavours }: Snapshot, withTheme: boolean): SourceText[] {
  return [
    ...[...flavours.files]
      .flatMap(([name, { path }]) => (withTheme || !name.startsWith("//") ? path : []))
      .filter((path) => !isMedia(splitName(path).extension) || path.endsWith(".css")),
    ...[...registry.watched].filter((file) => file.endsWith("page")),
  ].map((file) => ({ file, text: readText(file, settings.legacyEncoding) ?? "" }));
}

/** Lists and routes without the date archives, and each template in a page of its own flavour and folder. */
function otherPages(site: Site, snapshot: Snapshot, isWhole: boolean): string[] {
  const { index, flavours } = snapshot;
  const settings = { ...site.settings, build: { ...site.settings.build, dateArchives: false } };
  const listed = isWhole ? [...addressesOf({ ...site, settings }, snapshot)] : ["/", "/404.html"];
  const flavoured = [...flavours.files.keys()].map((file) => {
    const name = flavours.withoutLanguage(file.replace(/^\/+/, ""));
    return escapePath(`/${folderOf(name)}/index.${splitName(name).extension}`.replace("//", "/"));
  });
  return [...new Set([...listed, ...flavoured])].filter((url) => {
    const path = decodeURIComponent(url);
    return !index.at(path) && !index.others.has(path.slice(1));
  });
}

const sampleOf = (entries: readonly Entry[]): Entry[] =>
  [...groupBy(entries, (entry) => (audiencesOf(entry) ? [] : [entry.status])).values()].flatMap((group) =>
    group.slice(0, SAMPLE),
  );

async function crawl(site: Site, snapshot: Snapshot, isWhole: boolean): Promise<LinkProblem[]> {
  const templates = templatesOf(site, snapshot, isWhole);
  if (!isWhole && templates.length === 0) return [];
  const posts = new PostChecker(site, snapshot);
  const { visitor, links } = posts;
  const problems: LinkProblem[] = [];
  const { all } = snapshot.index;
  for (const entry of isWhole ? all : sampleOf(all)) problems.push(...(await posts.check(entry, templates)));
  for (const url of otherPages(site, snapshot, isWhole)) {
    const visit = await visitor.visit(url);
    if (visit.location && (await faultOf(visitor, url)) === CIRCLE)
      problems.push({
        ...{ file: site.codeFiles[0] ?? site.settings.entries, severity: "error" },
        message: `${url} never answers, since ${CIRCLE}. Correct or remove a rule that redirects it.`,
      });
    // The posts on a list were checked on their own pages.
    const found = await links.check(url, linksIn(visit.html), templates, "");
    problems.push(
      ...failureOf(url, visit, site.settings.entries),
      ...found.filter(({ file }) => file !== ""),
    );
  }
  const inTemplates = [
    ...unprovided(visitor, templates, all, isWhole),
    ...(await mistakesIn(templates, site, all)),
  ];
  const files = new Set(templates.map(({ file }) => file));
  // A sample's posts, and its pages that fail, are reported where they are made.
  return isWhole
    ? [...problems, ...visitor.problems, ...inTemplates]
    : [
        ...problems.filter(({ file, link, severity }) => files.has(file) && (link || severity === "warning")),
        ...inTemplates,
      ];
}

/** With `isWhole` it visits every page, and has each post's problems too. Otherwise a few stand for them all. */
export async function checkBlog(site: Site, snapshot: Snapshot, isWhole = false): Promise<LinkProblem[]> {
  const { index } = snapshot;
  const problems: Problem[] = [
    ...unreadFiles(index),
    ...unservedFiles(snapshot.publicView),
    ...exposedFileWarnings(site, snapshot),
    ...hiddenRoutes(site, snapshot.publicView.index),
    ...hiddenArchives(site, snapshot.publicView.index),
    ...sharedFiles(site, snapshot),
    ...orphanedComments(site, index),
    ...unloadedPlugins(site),
  ];
  return [...problems, ...(await checkListFiles(site, snapshot)), ...(await crawl(site, snapshot, isWhole))];
}
