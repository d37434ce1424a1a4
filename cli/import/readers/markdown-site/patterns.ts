// Proposes the pattern of each folder's addresses, from the site's routes, its code and its links.
import { posix } from "node:path";
import { plural } from "../../../command.ts";
import { addressTemplates } from "../shared/address-templates.ts";
import { type Links, patternFromLinks } from "../shared/links.ts";
import { collectionsIn } from "./astro.ts";
import { FOR_POSTS, type MarkdownFolder, NOT_FOR_READERS } from "./folders.ts";
import type { Framework } from "./frameworks.ts";
import { addsNoDates, gatsbyRoutes, sourcedFolders } from "./gatsby.ts";
import { fileRoutes, type Route, routeOf } from "./routes.ts";
import { areMost, areNested, type Evidence, hasSlugs, tokenOf } from "./tokens.ts";

export interface Proposal extends MarkdownFolder {
  /** With no slash at its end. */
  pattern: string;
  /** Whether the pattern has all that it starts with, a language too. */
  isWhole?: boolean;
  /** For the report. None is needed where the folder lies among the routes. */
  grounds?: string | undefined;
}

const TAG = /(?<=^|[/_.-])[a-z]{2}(?=$|[/_.-])/;

/** That of a folder such as `content/fr/posts` or `content/posts-fr`, beside `content/en/posts` or `content/posts`. */
function languageOf(folder: string, main: string): string | undefined {
  const bare = (path: string): string => path.replace(TAG, "").replace(/[/_.-]/g, "");
  return bare(folder) === bare(main) ? TAG.exec(folder)?.[0] : undefined;
}

/** What is known of the main folder, by which the others are judged. */
interface Site extends Evidence {
  main: MarkdownFolder;
  others: readonly MarkdownFolder[];
  routes: readonly Route[];
  /** The names of Astro's collections, by their folders. */
  collections: ReadonlyMap<string, string>;
  mainRoute: ReturnType<typeof routeOf>;
  mainToken: string;
}

/** That of a folder which lies among the routes, and so needs none. */
function ownPattern({ folder, posts }: MarkdownFolder, { config, name }: Framework): string | undefined {
  const own = /^(?:src\/)?(?:pages|app)(\/.*|$)/.exec(folder)?.[1];
  // In Next.js's app folder, only a `page.mdx` is a route.
  const areRoutes =
    !/^(src\/)?app\b/.test(folder) || areMost(posts, ({ file }) => /\bindex\.mdx?$/.test(file));
  return own !== undefined && config && name !== "Gatsby" && areRoutes
    ? `${own.replace(/\/\([^/]*\)/g, "")}/:path`
    : undefined;
}

/** The folder that this one translates, if a route shows its language. */
function translationOf(
  { folder }: MarkdownFolder,
  { main, others, routes }: Site,
): { original: MarkdownFolder; language: string } | undefined {
  const originals = [main, ...others.filter((other) => !TAG.test(other.folder))];
  const original = originals.find((other) => languageOf(folder, other.folder));
  const language = original && folder !== main.folder && languageOf(folder, original.folder);
  return language && routes.some((route) => [language, "*"].includes(route.language ?? ""))
    ? { original, language }
    : undefined;
}

/** Whether one route shows all of a folder such as `content/`, whose folders are then categories. */
function hasCategories({ framework, config, main, mainRoute, mainToken, collections }: Site): boolean {
  const parent = posix.dirname(main.folder);
  if (/^(\.|src|app|public|static)$/.test(parent)) return false;
  if (framework.name === "Gatsby")
    return sourcedFolders(config).includes(parent) && /:(path|slug)$/.test(mainToken);
  if (framework.name === "Astro") return collections.has(parent);
  return !FOR_POSTS.test(main.folder) && mainRoute !== undefined && !mainRoute.isNamed && !mainRoute.isFlat;
}

function isCategory(each: MarkdownFolder, site: Site): boolean {
  const { folder, isDated } = each;
  const parent = posix.dirname(site.main.folder);
  const isSibling =
    posix.dirname(folder) === parent &&
    isDated &&
    !NOT_FOR_READERS.test(posix.basename(folder)) &&
    (site.framework.name !== "Gatsby" || !site.mainToken.endsWith(":slug") || hasSlugs(each));
  return (
    hasCategories(site) &&
    (each === site.main || isSibling || (folder === parent && site.collections.has(parent)))
  );
}

/** The route that names a folder beside the main one. */
function ownRoute({ folder, isDated }: MarkdownFolder, site: Site): Route | undefined {
  const route = routeOf(site.routes, folder, [], site.collections.get(folder));
  // The posts' own route may also read other folders, such as that of the authors.
  const mayShow = route?.pattern !== site.mainRoute?.pattern || (isDated && site.framework.name === "Astro");
  return route?.isNamed && mayShow ? route : undefined;
}

/** What the code alone suggests. */
function usualPattern(each: MarkdownFolder, route: Route | undefined, site: Site): string {
  const [whole, token] = [route?.pattern ?? "/:post", tokenOf(each, route, site)];
  const hasOwnNames =
    site.framework.name === "Gatsby" || each.folder === posix.dirname(site.main.folder) || hasSlugs(each);
  const own = isCategory(each, site) && !hasOwnNames ? `${posix.basename(each.folder)}/${token}` : token;
  // Where the categories are folders, the post's path has its category already.
  const hasItsCategory = isCategory(each, site) || areNested(each.posts);
  return (hasItsCategory ? whole.replace(":category/", "") : whole).replace(":post", own);
}

function proposalFor(each: MarkdownFolder, site: Site): Proposal[] {
  const { framework, links } = site;
  const own = ownPattern(each, framework);
  if (own) return [{ ...each, pattern: own }];
  const translation = translationOf(each, site);
  if (translation)
    return proposalFor(translation.original, site).map(({ pattern, grounds }) => ({
      ...{ ...each, grounds, isWhole: true },
      pattern: `/${translation.language}${pattern}`,
    }));
  const isOfMainRoute = each === site.main || isCategory(each, site);
  const route = isOfMainRoute ? site.mainRoute : ownRoute(each, site);
  const usual = usualPattern(each, route, site);
  const { pattern, count } = patternFromLinks(
    each.posts,
    links,
    usual,
    route !== undefined && framework.name !== "Gatsby",
  );
  if (!isOfMainRoute && !route && count < Math.min(2, each.posts.length)) return [];
  const reasons = [route?.file, count > 0 && `the links to ${plural(count, "post")}`].filter(Boolean);
  const grounds = reasons.length > 0 ? `going by ${reasons.join(" and ")}` : "which is only a guess";
  return [{ ...each, pattern, grounds, isWhole: links.areSure && pattern !== usual }];
}

/** Links with a date may be from an older site, if nothing in Gatsby's code adds one. */
const currentLinks = ({ framework, code, links }: Evidence): Links =>
  framework.name === "Gatsby" && !links.areSure && addsNoDates(code)
    ? { ...links, paths: links.paths.filter((link) => !/\/\d{4}\/\d\d\//.test(link)) }
    : links;

/**
 * The main folder comes first. Any other is there only if something shows that the old site published it.
 * `mainRoutes` show the main folder, in any language.
 */
export function proposalsFor(
  main: MarkdownFolder,
  others: readonly MarkdownFolder[],
  evidence: Evidence,
): { published: Proposal[]; mainRoutes: Route[] } {
  const { framework, code } = evidence;
  const routes = framework.name === "Gatsby" ? gatsbyRoutes(code) : fileRoutes(code);
  const collections = new Map(collectionsIn(code).map(({ folder, name }) => [folder, name]));
  const mainRoute = routeOf(
    routes,
    main.folder,
    addressTemplates([...code.values()].join("\n")),
    collections.get(main.folder) ?? collections.get(posix.dirname(main.folder)),
  );
  const site: Site = {
    ...{ ...evidence, main, others, routes, collections, mainRoute },
    links: currentLinks(evidence),
    mainToken: tokenOf(main, mainRoute, evidence),
  };
  return {
    published: [main, ...others].flatMap((each) => proposalFor(each, site)),
    mainRoutes: routes.filter(({ pattern }) => pattern === mainRoute?.pattern),
  };
}
