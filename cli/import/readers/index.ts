import fs from "node:fs";
import path from "node:path";
import { statOf } from "../../../core/util/stamp.ts";
import { zip } from "../exports/index.ts";
import type { Reader } from "../found.ts";
import { ghost } from "../ghost/index.ts";
import { substack } from "../substack/index.ts";
import { wordpress } from "../wordpress/index.ts";
import { blosxom } from "./blosxom/index.ts";
import { eleventy } from "./eleventy/index.ts";
import { folder } from "./folder.ts";
import { hexo } from "./hexo.ts";
import { hugo } from "./hugo/index.ts";
import { jekyll } from "./jekyll.ts";
import { frameworks, markdownRepository } from "./markdown-site/index.ts";
import { vaultByNotes } from "./obsidian/detection.ts";
import { obsidian } from "./obsidian/index.ts";
import { pelican } from "./pelican/index.ts";
import { pyblosxom } from "./pyblosxom/index.ts";
import { filesBelow } from "./shared/files.ts";
import { zola } from "./zola.ts";

const GENERATORS = [eleventy, hexo, zola, pelican, hugo];
/** Those that are the surest to recognise come first. Next.js may have a `_posts` folder, as Jekyll has. */
const READERS: readonly Reader[] = [
  zip,
  wordpress,
  ...GENERATORS,
  ...frameworks,
  jekyll,
  blosxom,
  pyblosxom,
  obsidian,
];

/** A site often keeps the export that it was made from, so these count only where no site is found. */
function exportAt(root: string): { reader: Reader; root: string }[] {
  const above = path.basename(root) === "posts" ? sitesAt([path.dirname(root)], [substack]) : [];
  return [
    ...[ghost, substack].flatMap((reader) => (reader.recognises(root) ? { reader, root } : [])),
    ...above,
  ];
}

const NO_SITE = /^[._]|^(node_modules|vendor|themes?|tests?|examples?|exampleSite|public|dist|build)$/i;

const foldersIn = (parent: string): string[] =>
  fs
    .readdirSync(parent, { withFileTypes: true })
    .flatMap((item) => (item.isDirectory() && !NO_SITE.test(item.name) ? path.join(parent, item.name) : []));

function sitesAt(roots: readonly string[], readers = READERS): { reader: Reader; root: string }[] {
  return roots.flatMap((root) => {
    const reader = readers.find((each) => each.recognises(root));
    return reader ? { reader, root } : [];
  });
}

/** Alone, a part of such a site would lose its addresses and its MDX. */
function siteAround(folder: string): { reader: Reader; root: string }[] {
  const above = ["..", "../..", "../../.."].map((up) => path.resolve(folder, up));
  const sites = /(^|[\\/])(src|content|data|app|pages|_?posts|blog)$/.test(folder)
    ? sitesAt(above, frameworks)
    : [];
  return sites.length > 0 && filesBelow(folder).some((file) => /\.mdx?$/.test(file)) ? sites : [];
}

/** The site at a path, or around its folder of posts, or else those one or two folders down in a repository. */
export function findSites(given: string): { reader: Reader; root: string }[] {
  const above = /^(_posts|content|entries|source)$/.test(path.basename(given)) ? [path.dirname(given)] : [];
  const [own] = sitesAt([given, ...above]);
  // An application may have a blog of another engine in one of its folders.
  if (own && frameworks.includes(own.reader))
    return [own, ...sitesAt(foldersIn(own.root), [...GENERATORS, jekyll])];
  if (own || !statOf(given)?.isDirectory()) return own ? [own] : exportAt(given);
  const below = foldersIn(given);
  const near = sitesAt(below);
  const found = near.length > 0 ? near : sitesAt(below.flatMap(foldersIn));
  if (found.length > 0) return found;
  const [site] = [...exportAt(given), ...siteAround(given)];
  const vault = !site && vaultByNotes(given);
  if (vault) return [{ reader: obsidian, root: vault }];
  return site ? [site] : sitesAt([given], [markdownRepository, folder]);
}
