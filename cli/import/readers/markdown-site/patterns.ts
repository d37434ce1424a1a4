// Proposes the pattern of each folder's addresses, from the site's routes, its code and its links.
import { posix } from "node:path";
import { slugIn } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { plural } from "../../../command.ts";
import { addressTemplates } from "../shared/address-templates.ts";
import { patternFromLinks } from "../shared/links.ts";
import { collectionsIn } from "./astro.ts";
import type { MarkdownFolder } from "./folders.ts";
import { addsNoDates, gatsbyRoutes, sourcedFolders } from "./gatsby.ts";
import { fileRoutes, type Route, routeOf } from "./routes.ts";
import { areMost, areNested, type Evidence, tokenOf } from "./tokens.ts";

export interface Proposal extends MarkdownFolder {
  /** With no slash at its end. */
  pattern: string;
  /** Whether the pattern has all that it starts with, a language too. */
  isWhole?: boolean;
  /** For the report. None is needed where the folder lies among the routes. */
  grounds?: string | undefined;
}

const TAG = /(?<=^|[/_.-])[a-z]{2}(?=$|[/_.-])/;
const FOR_POSTS = /(^|\/)_?(posts?|blogs?|articles|writings?)$/;
const NOT_FOR_READERS = /draft|private|secret|unpublished|wip|todo|temp|te?mp$|archive|old|backup/i;

/** That of a folder such as `content/fr/posts` or `content/posts-fr`, beside `content/en/posts` or `content/posts`. */
function languageOf(folder: string, main: string): string | undefined {
  const bare = (path: string): string => path.replace(TAG, "").replace(/[/_.-]/g, "");
  return bare(folder) === bare(main) ? TAG.exec(folder)?.[0] : undefined;
}

/**
 * The main folder comes first. Any other is there only if something shows that the old site published it.
 * `mainRoutes` show the main folder, in any language.
 */
export function proposalsFor(
  main: MarkdownFolder,
  others: readonly MarkdownFolder[],
  evidence: Evidence,
): { published: Proposal[]; mainRoutes: Route[] } {
  const { framework, code, config, links } = evidence;
  const isGatsby = framework.name === "Gatsby";
  const routes = isGatsby ? gatsbyRoutes(code) : fileRoutes(code);
  const linked = addressTemplates([...code.values()].join("\n"));
  const collections = new Map(collectionsIn(code).map(({ folder, name }) => [folder, name]));
  const parent = posix.dirname(main.folder);
  const mainRoute = routeOf(
    routes,
    main.folder,
    linked,
    collections.get(main.folder) ?? collections.get(parent),
  );
  const mainToken = tokenOf(main, mainRoute, evidence);
  const isWholeParent: Record<string, boolean> = {
    Gatsby: sourcedFolders(config).includes(parent) && /:(path|slug)$/.test(mainToken),
    Astro: collections.has(parent),
  };
  /** One route for all of `content/`, whose folders are then categories. */
  const areCategories =
    !/^(\.|src|app|public|static)$/.test(parent) &&
    (isWholeParent[framework.name] ??
      (!FOR_POSTS.test(main.folder) && mainRoute !== undefined && !mainRoute.isNamed && !mainRoute.isFlat));

  // Links with a date may be from an older site, if nothing in Gatsby's code adds one.
  const current =
    isGatsby && !links.areSure && addsNoDates(code)
      ? { ...links, paths: links.paths.filter((link) => !/\/\d{4}\/\d\d\//.test(link)) }
      : links;

  function proposalFor(each: MarkdownFolder): Proposal[] {
    const { folder, posts, isDated } = each;
    const own = /^(?:src\/)?(?:pages|app)(\/.*|$)/.exec(framework.config ? folder : "")?.[1];
    // In Next.js's app folder, only a `page.mdx` is a route.
    const areRoutes =
      !/^(src\/)?app\b/.test(folder) || areMost(posts, ({ file }) => /\bindex\.mdx?$/.test(file));
    if (own !== undefined && !isGatsby && areRoutes)
      return [{ ...each, pattern: `${own.replace(/\/\([^/]*\)/g, "")}/:path` }];
    const name = posix.basename(folder);
    const original = [main, ...others.filter((other) => !TAG.test(other.folder))].find((other) =>
      languageOf(folder, other.folder),
    );
    const language = each === main || !original ? undefined : languageOf(folder, original.folder);
    if (original && language && routes.some((route) => [language, "*"].includes(route.language ?? "")))
      return proposalFor(original).map(({ pattern, grounds }) => ({
        ...each,
        pattern: `/${language}${pattern}`,
        isWhole: true,
        grounds,
      }));
    const hasSlugs = areMost(posts, ({ meta }) => slugIn(meta));
    const isSibling =
      posix.dirname(folder) === parent &&
      isDated &&
      !NOT_FOR_READERS.test(name) &&
      (!isGatsby || !mainToken.endsWith(":slug") || hasSlugs);
    const isCategory =
      areCategories && (each === main || isSibling || (folder === parent && collections.has(parent)));
    const hasOwnNames = isGatsby || folder === parent || hasSlugs;
    const likely =
      each === main || isCategory ? mainRoute : routeOf(routes, folder, [], collections.get(folder));
    // The posts' own route may also read other folders, such as that of the authors.
    const isShown =
      likely?.isNamed && (likely.pattern !== mainRoute?.pattern || (isDated && framework.name === "Astro"));
    const route = likely === mainRoute || isShown ? likely : undefined;
    const token = tokenOf(each, route, evidence);
    const whole = route?.pattern ?? "/:post";
    // Where the categories are folders, the post's path has its category already.
    const usual = (isCategory || areNested(posts) ? whole.replace(":category/", "") : whole).replace(
      ":post",
      isCategory && !hasOwnNames ? `${name}/${token}` : token,
    );
    const { pattern, count } = patternFromLinks(posts, current, usual, route !== undefined && !isGatsby);
    if (each !== main && !isCategory && !route && count < Math.min(2, posts.length)) return [];
    const reasons = [route?.file, count > 0 && `the links to ${plural(count, "post")}`].filter(Boolean);
    const grounds = reasons.length > 0 ? `going by ${reasons.join(" and ")}` : "which is only a guess";
    return [{ ...each, pattern, grounds, isWhole: links.areSure && pattern !== usual }];
  }
  return {
    published: [main, ...others].flatMap(proposalFor),
    mainRoutes: routes.filter(({ pattern }) => pattern === mainRoute?.pattern),
  };
}
