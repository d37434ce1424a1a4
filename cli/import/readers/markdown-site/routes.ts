// Proposes the pattern of a site's addresses, where its code decides them.
import path from "node:path";
import { textAt } from "../shared/files.ts";

const ROUTE = /^(?:src\/)?(?:pages|app)(\/.*\[.*?)(?:\/(?:page|index))?\.(?:astro|[jt]sx?)$/;
const OF_A_LIST =
  /\b(tags?|categor(y|ies)|authors?|series|topics?|page|api|og|\w+-image|route|layout|loading)\b|\.\w+$/i;
const SHOWS_A_POST = /\brender\b|<Content\b|mdx|markdown|dangerouslySet|getPost|post\b/i;

/** The file that shows the posts of a folder, and its path with `:post` for the post's own part. */
export function routeOf(
  root: string,
  files: readonly string[],
  folder: string,
): { file: string; pattern: string; isNamed: boolean } | undefined {
  const name = path.posix.basename(folder).replace(/^_|s$/g, "").replace(/\W/g, ".");
  const routes = files.flatMap((file) => {
    const route = ROUTE.exec(file)?.[1]?.replace(/\/\([^/]*\)|\/\[+(?:\.\.\.)?(?:lang|locale)\]+/g, "");
    const text = route ? textAt(path.join(root, file)) : "";
    // In Next.js's app folder, only a page is one.
    if (/^(src\/)?app\//.test(file) && !/\/page\.\w+$/.test(file)) return [];
    if (!route || OF_A_LIST.test(route.replaceAll("...", ""))) return [];
    const pattern = route.replace(/\[(year|month|day)\]/g, ":$1").replace(/\[.*\]/, ":post");
    const [inPath, inText] = [
      new RegExp(`/${name}s?/`).test(route),
      new RegExp(`["'/]_?${name}s?["'/]`).test(text),
    ];
    const score = 2 * Number(inPath) + 2 * Number(inText) + Number(/blog|post|article|writing/.test(route));
    // An old address, which only leads on.
    if (/\b(permanentR|r)edirect\(/.test(text) && !/<[A-Za-z][\w.]*[\s/][^<>]*=|\/>/.test(text)) return [];
    if (!inPath && !SHOWS_A_POST.test(text)) return [];
    return { file, pattern, isNamed: inPath || inText, score };
  });
  return routes.sort((a, b) => b.score - a.score || a.pattern.length - b.pattern.length)[0];
}
