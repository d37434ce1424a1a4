// The old site's feeds, lists and files, at the addresses that they had.
import { derive, type EntryIndex, escapePath, type RouteTarget, type Setup, type View } from "blosxom-ts";
import { groupBy, tagSlug, taxonomiesOf, termPath } from "blosxom-ts/kit";
import type { OldAddresses } from "../options.ts";
import { bundleOf, bundlePathOf, fileAt } from "./files.ts";
import { dashed, decoded, escapePattern, letterKey } from "./text.ts";

/** Other lists, and what replaces each in its path. */
type Moves = readonly (readonly [old: RegExp, now: string])[];

/** The taxonomy that an old path is named after, if the blog has it. Otherwise its terms have become tags. */
function taxonomyIn(path: string, setup: Setup): string {
  const named = [...taxonomiesOf(setup).values()].find(
    ({ key, path: own }) => key !== "tags" && (path.startsWith(own) || path.includes(`/${key.slice(0, 6)}`)),
  );
  return named?.key ?? "tags";
}

const namesOf = derive("terms' names", (blog, key: string) => {
  const taxonomy = taxonomiesOf(blog).get(key);
  return [...new Set(blog.index.entries.flatMap((entry) => taxonomy?.namesOf(entry) ?? entry.tags))];
});

const termsByKey = derive("terms by their letters", (blog, key: string) => {
  const pathOf = (name: string): string =>
    decoded(termPath(blog, key, name) ?? `/tags/${escapePath(tagSlug(name, blog.settings.language))}/`);
  // C and C++ have one key, so the exact name is tried first.
  return new Map([
    ...namesOf(blog, key).map((name) => [letterKey(name), pathOf(name)] as const),
    ...namesOf(blog, key).map((name) => [`/${name.toLowerCase()}`, pathOf(name)] as const),
  ]);
});

const foldersByKey = derive(
  "folders by their letters",
  ({ index }) =>
    new Map(
      [...new Set(index.entries.map(({ folder }) => folder))].map((folder) => [
        `/${folder}/`.toLowerCase().replaceAll(" ", "-"),
        `/${folder}/`,
      ]),
    ),
);

function patternOf(path: string): RegExp {
  return new RegExp(
    `^${escapePattern(path).replace("/:list/", "(?<list>/(?:.*/)?)").replace(":tag", "(?<tag>.+?)").replace(/\/$/, "/?")}$`,
  );
}

function termAt(name: string | undefined, key: string, index: EntryIndex): string | undefined {
  if (name === undefined) return undefined;
  const tags = termsByKey(index, key);
  // A term may have a slash in its name, or lie below its parent.
  return [name, name.replace(/.*\//, "")]
    .map((each) => tags.get(`/${each.toLowerCase()}`) ?? (letterKey(each) && tags.get(letterKey(each))))
    .find(Boolean);
}

/** Every path of a pattern that a static site should have. */
function pathsOf(
  pattern: string,
  keys: readonly string[],
  index: EntryIndex,
  spell: (tag: string) => string,
): string[] {
  const tags = keys.flatMap((key) => namesOf(index, key));
  if (pattern.includes(":tag"))
    return tags.flatMap((tag) =>
      letterKey(spell(tag)) === "" || /[#?]|(^|\/)\.*(\/|$)/.test(spell(tag))
        ? []
        : pattern.replace(":tag", () => spell(tag)),
    );
  const sections = index.entries.flatMap(({ folder }) => /^[^/]+/.exec(folder) ?? []);
  const lists = [
    "/",
    ...[...new Set(sections)].map((section) => `/${section}/`),
    ...keys.flatMap((key) => [...termsByKey(index, key).values()]),
  ];
  return pattern.includes("/:list/")
    ? [...new Set(lists)].map((list) => pattern.replace("/:list/", () => list))
    : [pattern];
}

function bundlePaths(index: EntryIndex): string[] {
  const published = [...index.others].flatMap(([name, { verbatim }]) => (verbatim ? name : []));
  const below = groupBy(published, (name) =>
    [...name.matchAll(/\//g)].map(({ index: end }) => name.slice(0, end)),
  );
  return index.all.flatMap((entry) =>
    (below.get(bundleOf(entry)) ?? []).map(
      (name) => bundlePathOf(entry) + name.slice(bundleOf(entry).length + 1),
    ),
  );
}

export interface OldSite extends Required<OldAddresses> {
  moves?: Moves;
  /** A tag's name as the engine put it in addresses. Default: in lower case, with dashes. */
  spellTag?(tag: string): string;
}

export function addOldAddresses(setup: Setup, { feeds, tagPaths, moves = [], spellTag }: OldSite): void {
  const spell = spellTag ?? ((tag: string) => dashed(tag.toLowerCase()));
  const { route } = setup;
  const allKeys = (): string[] => [...new Set(["tags", ...taxonomiesOf(setup).keys()])];
  const tagPatterns = tagPaths.map((path) => [patternOf(path), taxonomyIn(path, setup)] as const);
  const listAt = (path: string, index: EntryIndex): string | undefined =>
    tagPatterns.map(([pattern, key]) => termAt(pattern.exec(path)?.groups?.tag, key, index)).find(Boolean) ??
    foldersByKey(index).get(path);
  const oldTermPaths = (index: EntryIndex): string[] =>
    tagPaths.flatMap((path) => pathsOf(path, [taxonomyIn(path, setup)], index, spell));

  for (const [path, flavour] of Object.entries(feeds)) {
    const pattern = patternOf(path);
    route({
      match(target) {
        // The engine has taken a final index.FLAVOUR off.
        const found = pattern.exec(target.path) ?? pattern.exec(`${target.path}index.${target.flavour}`);
        const { list = "/", tag } = found?.groups ?? {};
        const ofTerm = (): string | undefined =>
          [taxonomyIn(path, setup), ...allKeys()].map((key) => termAt(tag, key, target.index)).find(Boolean);
        const now = found && (tag ? ofTerm() : (listAt(list, target.index) ?? list));
        const view = now ? target.resolve(now) : undefined;
        return view?.entries.length ? { ...view, flavour } : undefined;
      },
      urls(index) {
        // A term's feed lay below the term's old address.
        const moved = path.includes("/:list/")
          ? oldTermPaths(index).filter((list) => list.endsWith("/"))
          : [];
        const all = [
          ...pathsOf(path, allKeys(), index, spell),
          ...moved.map((list) => path.replace("/:list/", () => list)),
        ];
        return index.entries.length > 0 ? [...new Set(all)].map(escapePath) : [];
      },
    });
  }

  route({
    match({ path, index, resolve }) {
      const file = fileAt(index, path);
      return file === undefined || `/${file}` === path ? undefined : resolve(`/${file}`);
    },
    urls: (index) => bundlePaths(index).map(escapePath),
  });

  function movedTo({ path, index, settings }: RouteTarget): string | undefined {
    // Hosts answer `/a` with `a.html`, and so links have either form.
    const bare = settings.languagePath + path.replace(/\/$|\.html$/, "");
    const entry = index.at(bare) ?? index.at(`${bare}.html`);
    const firstPage = path.replace(/\/page\/\d+\/$/, "/");
    const [old, now = ""] = moves.find(([pattern]) => pattern.test(path)) ?? [];
    const own = now === "/tags/" ? taxonomiesOf(setup).get(taxonomyIn(path, setup))?.path : undefined;
    const list = listAt(firstPage, index) ?? (old && path.replace(old, own ?? now));
    const file = index.others.get(`${bare.slice(1)}.html`)?.verbatim && escapePath(`${bare}.html`);
    return (entry?.url ?? file) || (list && list !== path ? escapePath(list) : undefined);
  }
  route({
    match(target): Partial<View> | undefined {
      const to = target.flavour === target.settings.defaultFlavour ? movedTo(target) : undefined;
      return to ? { kind: "alias", params: { to } } : undefined;
    },
    answer: (ctx) => ctx.redirect(ctx.route.params.to ?? "/", 301),
    urls: (index) =>
      [
        ...oldTermPaths(index),
        // Some disks cannot hold two names that differ only in case.
        ...[...foldersByKey(index)].flatMap(([old, now]) => (old === now.toLowerCase() ? [] : old)),
      ].map(escapePath),
  });
}
