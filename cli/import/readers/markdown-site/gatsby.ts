// Most often, Gatsby's `gatsby-node` makes the pages of the folders that its config names.
import path from "node:path";
import { addressTemplates } from "../shared/address-templates.ts";
import { literalAt, QUOTED } from "../shared/javascript.ts";
import type { Code, Route } from "./routes.ts";

const MAKES_PAGES = /\bcreate(Page|NodeField)\(/;
const BY_TITLE =
  /(\b(slug|path|url)\w*\s*[:=]|["'`]slug["'`],[^{}]*?value:)[^\n;,]*(?<!\|\|.*)frontmatter\??\.title/i;
const BELOW_FOLDER = /\$\{[\w.]*(dirname|relativeDirectory)\}\/\$\{[\w.]*slug/;
const CUTS_PATH = /(slug|path|value)\w*\.(split\(["'`]\/|substring\([^)]*indexOf\()/i;
const READS_SLUG =
  /frontmatter\??\.slug|\bslug\b[^=;]*\}\s*=\s*[\w.]*frontmatter|frontmatter:? *\{[^}]*\bslug\b/;

const makers = (code: Code): [file: string, text: string][] =>
  [...code].filter(([, text]) => MAKES_PAGES.test(text));

const FILE_ROUTE = /^src\/pages(\/.*\{(?:mdx|markdownRemark)\..*\})(?:\/index)?\.[jt]sx?$/i;

/** A file such as `blog/{mdx.frontmatter__slug}.js` names the fields that make its addresses. */
function fileRoutes(code: Code): Route[] {
  const tokenOf = (_: string, field: string): string => {
    const key = /^frontmatter__(\w+)$/.exec(field)?.[1];
    return key ? (/^(slug|title|category)$/.test(key) ? `:${key}` : `{${key}}`) : ":post";
  };
  return [...code.keys()].flatMap((file) => {
    const pattern = FILE_ROUTE.exec(file)?.[1]?.replace(/\{\w+\.([^{}]+)\}/g, tokenOf);
    return pattern && /:(post|slug|title)/.test(pattern)
      ? { file, pattern, isFlat: false, text: "post" }
      : [];
  });
}

export const gatsbyRoutes = (code: Code): Route[] => [
  ...fileRoutes(code),
  ...makers(code).flatMap(([file, text]) =>
    addressTemplates(text).map((pattern) => ({
      file,
      pattern,
      isFlat: false,
      // A start that is no word for posts, such as `/projects/`, is for the folder of that name alone.
      text: /^\/[:{]/.test(pattern) ? "post" : "",
    })),
  ),
];

export const makesPages = (code: Code): boolean => makers(code).length > 0;

export const addsNoDates = (code: Code): boolean =>
  makesPages(code) &&
  !makers(code).some(([, text]) => /year|yyyy|\\d|(split|replace\w*)\(["'`/]-/i.test(text));

/** The folders that the config gives Gatsby to read. */
export function sourcedFolders(config: string): string[] {
  const lines = config.match(/\b(?:path|contentPath|postsPath)["']?\s*:\s*[^\n]*/g) ?? [];
  return lines.flatMap((line) => {
    const parts = [...line.matchAll(new RegExp(QUOTED, "g"))].map(([, part = ""]) => part);
    const folder = path.posix.join(".", ...parts.map((part) => part.replace(/\$\{[^}]*\}/g, "")));
    return parts.length > 0 ? folder.replace(/\/$/, "") : [];
  });
}

/** What stands for `:post`, if the code shows it. `createFilePath` gives the path from the sourced folder on. */
export function gatsbyToken(
  code: Code,
  config: string,
  folder: string,
  hasSlugs: boolean,
): string | undefined {
  const text = makers(code)
    .map(([, each]) => each)
    .join("\n");
  const source = sourcedFolders(config).find((each) => `${folder}/`.startsWith(`${each}/`)) ?? folder;
  const below = folder.slice(source.length);
  if (hasSlugs && READS_SLUG.test(text)) return BELOW_FOLDER.test(text) ? `${below}/:slug`.slice(1) : ":slug";
  if (BY_TITLE.test(text) || config.includes("gatsby-theme-minimal-blog")) return ":title";
  if (CUTS_PATH.test(text)) return ":name";
  if (!text.includes("createFilePath(")) return undefined;
  const base = path.posix.join("/", literalAt(text, "basePath") ?? "src/pages", "/");
  return `${below}/:path`.slice(`${below}/`.startsWith(base) ? base.length : 1);
}
