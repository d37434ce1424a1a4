// The redirects that the config of Astro or Next.js gives as plain literals.
import type { Rule } from "../../../../plugins/index.ts";
import { literalAt } from "../shared/javascript.ts";

const NEXT =
  /\{[^{}]*\bsource\s*:[^{}]*\bdestination\s*:[^{}]*\}|\{[^{}]*\bdestination\s*:[^{}]*\bsource\s*:[^{}]*\}/g;
const ASTRO = /["'](\/[^"'\n]*)["']\s*:\s*(?:\{[^{}]*?\bdestination\s*:\s*)?["']([^"'\n]+)["']/g;
const PARAMETER = /:(\w+)([*+]?)|\[(\.{3})?(\w+)\]/g;

function ruleOf(from: string, to: string): Rule | undefined {
  const names: string[] = [];
  const path = from.replace(PARAMETER, (_, name?: string, many?: string, rest?: string, other?: string) => {
    names.push(name ?? other ?? "");
    return many || rest ? "**" : "*";
  });
  const redirect = to.replace(
    PARAMETER,
    (typed, name?: string, _many?: string, _rest?: string, other?: string) => {
      const place = names.indexOf(name ?? other ?? "") + 1;
      return place > 0 ? `$${place}` : typed;
    },
  );
  if (!/^\/[^()[\]{}?$]*$/.test(path) || !/^(\/|https?:)(?!.*\$\{)/.test(redirect)) return undefined;
  return { path, redirect, ...(path.endsWith("/") && { exact: true }) };
}

/** `isWhole` is false if the config has redirects that code makes, or whose patterns have no like here. */
export function redirectsIn(config: string): { rules: Rule[]; isWhole: boolean } {
  const start = config.search(/\bredirects\b/);
  if (start < 0) return { rules: [], isWhole: true };
  const text = config.slice(start).replace(/\b(rewrites|headers|alias|proxy)\b["']?\s*[:(].*/s, "");
  const pairs = [
    // One with no status is a rewrite.
    ...[...text.matchAll(NEXT)]
      .filter(([item]) => /\b(permanent|statusCode)\b/.test(item))
      .map(([item]) => [literalAt(item, "source"), literalAt(item, "destination")]),
    ...[...text.matchAll(ASTRO)].map((found) => found.slice(1)),
  ];
  const rules = pairs.flatMap(([from, to]) => (from && to && ruleOf(from, to)) || []);
  const count = Math.max(pairs.length, text.match(/\bdestination\s*:/g)?.length ?? 0);
  return {
    rules,
    isWhole: rules.length > 0 && rules.length === count && !/\.{3}\w+\b(?!\])|\.map\(/.test(text),
  };
}
