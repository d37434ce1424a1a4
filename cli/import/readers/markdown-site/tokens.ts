// Which token stands for a post's own part of its address.
import { slugIn } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import type { Links } from "../shared/links.ts";
import type { MarkdownFolder } from "./folders.ts";
import type { Framework } from "./frameworks.ts";
import { gatsbyToken, makesPages } from "./gatsby.ts";
import type { Code, Route } from "./routes.ts";

export interface Evidence {
  framework: Framework;
  code: Code;
  config: string;
  links: Links;
}

const STRIPS_DATE =
  /replace\(\s*\/[^\n]*(\\d\{4\}|\^[[(]*\\d)|\\d\{2\}\)?-\((\?<\w+>)?\.[*+]|(slice|substr(ing)?)\(1[12]\b|(split|indexOf)\(["']_["']\)/;
const READS_SLUG = /(data|matter|meta\w*|attributes|doc)\??\.slug\b/i;
/** As the theme AstroPaper did it. */
const BY_TITLE = /\bslug: *slugify\(\w+\.(data|frontmatter)(\.title)?\)/;

export const areMost = <Item>(items: readonly Item[], fits: (item: Item) => unknown): boolean =>
  items.filter(fits).length * 2 > items.length;

export const areNested = (posts: MarkdownFolder["posts"]): boolean =>
  areMost(posts, ({ file }) => /\/(?!index\.\w+$)/.test(file));

export const hasSlugs = ({ posts }: MarkdownFolder): boolean => areMost(posts, ({ meta }) => slugIn(meta));

export function tokenOf(each: MarkdownFolder, route: Route | undefined, evidence: Evidence): string {
  const { folder, posts } = each;
  const { framework, code, config } = evidence;
  const says = (pattern: RegExp): boolean =>
    [...code.values()].some((text) => /slug/i.test(text) && pattern.test(text));
  const startWithDates = areMost(posts, ({ file }) => /(^|\/)\d{4}-\d\d-\d\d\D{1,3}\w(?<!\.md)/.test(file));
  if (startWithDates && !hasSlugs(each) && (/:day/.test(route?.pattern ?? "") || says(STRIPS_DATE)))
    return ":undated";
  if (BY_TITLE.test(route?.text ?? "")) return ":titleId";
  // Gatsby makes a page of each file there by itself.
  if (framework.name === "Gatsby" && !route && folder === "src/pages" && !makesPages(code)) return ":path";
  const ofGatsby = framework.name === "Gatsby" && gatsbyToken(code, config, folder, hasSlugs(each));
  if (ofGatsby) return ofGatsby;
  if (framework.token !== ":path" && !(route?.isFlat && areNested(posts))) return framework.token;
  if (hasSlugs(each) || (!areNested(posts) && posts.some(({ meta }) => slugIn(meta)) && says(READS_SLUG)))
    return ":slug";
  return route?.isFlat && areNested(posts) ? ":name" : ":path";
}
