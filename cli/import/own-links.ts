// The links between posts show what their addresses were, whatever the engine.

import { prefixOf } from "../../core/request/base-url.ts";
import type { Site } from "../../core/request/site.ts";
import { escapePath } from "../../core/util/escape.ts";
import { below, faultOf, nameOf } from "../check/against.ts";
import { Visitor } from "../check/visitor.ts";
import { textAt } from "./readers/shared/files.ts";
import { ownLinks } from "./readers/shared/links.ts";

const MAX_LINKS = 100;
/** Fewer may be typos, or be left from a still older site. */
const FEWEST_LOST = 3;

/** Of the links that end in a post's name or title, those that do not answer, if most do not. */
export async function lostLinks(site: Site): Promise<string[]> {
  const snapshot = await site.store.current();
  const names = new Set(
    snapshot.index.entries.flatMap(({ name, title, url }) => [name, title, url].map(nameOf)).filter(Boolean),
  );
  const texts = [...snapshot.sources.values()].map(({ path }) => textAt(path));
  const links = ownLinks(texts, site.settings.url)
    .filter((link) => names.has(nameOf(link)))
    .slice(0, MAX_LINKS);
  const visitor = new Visitor(site, snapshot);
  const lost: string[] = [];
  for (const link of links)
    if (await faultOf(visitor, escapePath(below(prefixOf(visitor.base), link) ?? link))) lost.push(link);
  return lost.length >= FEWEST_LOST && lost.length * 2 > links.length ? lost : [];
}
