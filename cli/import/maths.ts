// Whether the old site set TeX, and with which macros of its own.
import path from "node:path";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { replaceInProse } from "../../kit/index.ts";
import { endOfExpression, literalOf } from "../../plugins/migrate/engines/shared/jsx.ts";
import type { Found, OptIns } from "./found.ts";
import { filesBelow, textAt } from "./readers/shared/files.ts";

const LIBRARY = /mathjax|katex|temml|render_math|hexo-math/i;
const TEX =
  /\$\$(?:(?!<\/)[^$]){1,2000}\$\$|(\$|\\[([])[^$\n]{0,200}\\(frac|sum|int|alpha|beta|theta|lambda|sigma|pi|sqrt|times|cdot|math[a-z]{2,3}|le|ge|in|log|to)\b|\\begin\{(equation|align)/;
const ANY_MATHS = /\$[^$\s][^$\n]{0,200}\$|\$\$|\\[([]|math\/tex/;
const OF_WORDPRESS = /\$latex[=\s][^$]{1,4000}\$/g;

const MACROS = /\bmacros["']?\s*[:=]\s*(?=\{)/gi;
const MACRO = /[{,]\s*["']?(?:\\\\)?([a-z]+)["']?\s*:\s*\[?\s*("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/gi;
const COMMAND = /(\\+)(?:re)?newcommand\{\\+([a-z]+)\}(?:\[\d\])?\{((?:(?!newcommand).)*)\}/gi;

/** Those in the library's settings, and those that TeX defines on every page. */
function macrosIn(text: string): [name: string, tex: string][] {
  const settings = [...text.matchAll(MACROS)]
    .map(({ 0: { length }, index }) => text.slice(index + length, endOfExpression(text, index + length) ?? 0))
    .flatMap((object) => [...object.matchAll(MACRO)])
    .map(([, name = "", code = ""]) => [name, Object.values(literalOf(code, new Map())).join()]);
  // In a string of JavaScript, each backslash is doubled.
  const commands = [...text.matchAll(COMMAND)].map(([, slashes, name = "", tex = ""]) => [
    name,
    slashes === "\\" ? tex : tex.replaceAll("\\\\", "\\"),
  ]);
  return [...settings, ...commands].map(([name, tex = ""]) => [`\\${name}`, tex]);
}

/** The options of `mathjax`, if posts have TeX. The old theme is often missing, so clear TeX is enough. */
export function mathsOf({ templates = [] }: Found, { sources, flavours }: Snapshot): OptIns["mathjax"] {
  const texts = [...sources.values()].map((source) => textAt(source.path).replace(OF_WORDPRESS, ""));
  const has = (pattern: RegExp): boolean =>
    texts.some((text) => replaceInProse(text, pattern, () => "") !== text);
  const loading = [
    ...templates.flatMap((each) => [each, ...filesBelow(each).map((file) => path.join(each, file))]),
    ...[...flavours.files.values()].map((file) => file.path),
  ]
    .map(textAt)
    .filter((text) => LIBRARY.test(text));
  const isLoaded = loading.length > 0 || texts.some((text) => LIBRARY.test(text));
  if (!has(TEX) && !(isLoaded && has(ANY_MATHS))) return undefined;
  const macros = loading.flatMap(macrosIn);
  return macros.length > 0 ? { macros: Object.fromEntries(macros) } : true;
}
