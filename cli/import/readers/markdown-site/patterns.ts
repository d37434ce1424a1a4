// Proposes the pattern of each folder's addresses, from the site's routes, its code and its links.
import { posix } from "node:path";
import { slugIn } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { plural } from "../../../command.ts";
import { addressTemplates } from "../shared/address-templates.ts";
import { type Links, patternFromLinks } from "../shared/links.ts";
import { collectionsIn } from "./astro.ts";
import type { MarkdownFolder } from "./folders.ts";
import type { Framework } from "./frameworks.ts";
import { addsNoDates, gatsbyRoutes, gatsbyToken, makesPages, sourcedFolders } from "./gatsby.ts";
import { type Code, fileRoutes, type Route, routeOf } from "./routes.ts";

export interface Evidence {
  framework: Framework;
  code: Code;
  config: string;
  links: Links;
}

export interface Proposal extends MarkdownFolder {
  /** With no slash at its end. */
  pattern: string;
  /** Whether the pattern has all that it starts with, a language too. */
  isWhole?: boolean;
  /** For the report. None is needed where the folder lies among the routes. */
  grounds?: string | undefined;
}

const STRIPS_DATE =
  /replace\(\s*\/[^\n]*(\\d\{4\}|\^[[(]*\\d)|\\d\{2\}\)?-\((\?<\w+>)?\.[*+]|(slice|substr(ing)?)\(1[12]\b|(split|indexOf)\(["']_["']\)/;
const READS_SLUG = /(data|matter|meta\w*|attributes|doc)\??\.slug\b/i;
/** As the theme AstroPaper did it. */
const BY_TITLE = /\bslug: *slugify\(\w+\.(data|frontmatter)(\.title)?\)/;
const TAG = /(?<=^|[/_.-])[a-z]{2}(?=$|[/_.-])/;
const FOR_POSTS = /(^|\/)_?(posts?|blogs?|articles|writings?)$/;
const NOT_FOR_READERS = /draft|private|secret|unpublished|wip|todo|temp|te?mp$|archive|old|backup/i;

const areMost = <Item>(items: readonly Item[], fits: (item: Item) => unknown): boolean =>
  items.filter(fits).length * 2 > items.length;

const areNested = (posts: MarkdownFolder["posts"]): boolean =>
  areMost(posts, ({ file }) => /\/(?!index\.\w+$)/.test(file));

/** That of a folder such as `content/fr/posts` or `content/posts-fr`, beside `content/en/posts` or `content/posts`. */
function languageOf(folder: string, main: string): string | undefined {
  const bare = (path: string): string => path.replace(TAG, "").replace(/[/_.-]/g, "");
  return bare(folder) === bare(main) ? TAG.exec(folder)?.[0] : undefined;
}

/** What stands for the post's own part of a route. */
function tokenOf({ folder, posts }: MarkdownFolder, route: Route | undefined, evidence: Evidence): string {
  const { framework, code, config } = evidence;
  const says = (pattern: RegExp): boolean =>
    [...code.values()].some((text) => /slug/i.test(text) && pattern.test(text));
  const hasSlugs = areMost(posts, ({ meta }) => slugIn(meta));
  const startWithDates = areMost(posts, ({ file }) => /(^|\/)\d{4}-\d\d-\d\d\D{1,3}\w(?<!\.md)/.test(file));
  if (startWithDates && !hasSlugs && (/:day/.test(route?.pattern ?? "") || says(STRIPS_DATE)))
    return ":undated";
  if (BY_TITLE.test(route?.text ?? "")) return ":titleId";
  // Gatsby makes a page of each file there by itself.
  if (framework.name === "Gatsby" && !route && folder === "src/pages" && !makesPages(code)) return ":path";
  const ofGatsby = framework.name === "Gatsby" && gatsbyToken(code, config, folder, hasSlugs);
  if (ofGatsby) return ofGatsby;
  if (framework.token !== ":path" && !(route?.isFlat && areNested(posts))) return framework.token;
  if (hasSlugs || (!areNested(posts) && posts.some(({ meta }) => slugIn(meta)) && says(READS_SLUG)))
    return ":slug";
  return route?.isFlat && areNested(posts) ? ":name" : ":path";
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
