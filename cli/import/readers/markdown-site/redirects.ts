// The redirects that the code of Astro, Next.js or Gatsby gives as plain literals.
import type { Rule } from "../../../../plugins/index.ts";
import { literalAt } from "../shared/javascript.ts";

const NEXT =
  /\{[^{}]*\bsource\s*:[^{}]*\bdestination\s*:[^{}]*\}|\{[^{}]*\bdestination\s*:[^{}]*\bsource\s*:[^{}]*\}/g;
const ASTRO = /["'](\/[^"'\n]*)["']\s*:\s*(?:\{[^{}]*?\bdestination\s*:\s*)?["']([^"'\n]+)["']/g;
const PARAMETER = /:(\w+)([*+]?)|\[(\.{3})?(\w+)\]/g;

function ruleOf(from: string, to: string, typed = ""): Rule | undefined {
  const names: string[] = [];
  const path = from.replace(PARAMETER, (_, name?: string, many?: string, rest?: string, other?: string) => {
    names.push(name ?? other ?? "");
    return many || rest ? "**" : "*";
  });
  const redirect = to.replace(
    PARAMETER,
    (parameter, name?: string, _many?: string, _rest?: string, other?: string) => {
      const place = names.indexOf(name ?? other ?? "") + 1;
      return place > 0 ? `$${place}` : parameter;
    },
  );
  if (!/^\/[^()[\]{}?$]*$/.test(path) || !/^(\/|https?:)(?!.*\$\{)/.test(redirect)) return undefined;
  const isTemporary = /\b(isP|p)ermanent["']?\s*:\s*false|\bstatus(Code)?["']?\s*:\s*30[237]/.test(typed);
  return { path, redirect, ...(path.endsWith("/") && { exact: true }), ...(isTemporary && { status: 302 }) };
}

interface Redirects {
  rules: Rule[];
  /** False if there are redirects that code makes, or whose patterns have no like here. */
  isWhole: boolean;
}

function redirectsOf(pairs: readonly (string | undefined)[][], count: number): Redirects {
  const all = pairs.flatMap(([from, to, typed]) => (from && to && ruleOf(from, to, typed)) || []);
  // A rule fits a path with or without its last slash, so one that only changes that would go in a circle.
  const bare = (path: unknown): string =>
    String(path)
      .replace(/\*+|\$\d/g, "*")
      .replace(/\/$/, "");
  return {
    rules: all.filter(({ path, redirect }) => bare(path) !== bare(redirect)),
    isWhole: all.length === count,
  };
}

export function redirectsIn(config: string): Redirects {
  const start = config.search(/\bredirects\b/);
  if (start < 0) return { rules: [], isWhole: true };
  const text = config.slice(start).replace(/\b(rewrites|headers|alias|proxy)\b["']?\s*[:(].*/s, "");
  const pairs = [
    // One with no status is a rewrite.
    ...[...text.matchAll(NEXT)]
      .filter(([item]) => /\b(permanent|statusCode)\b/.test(item))
      .map(([item]) => [literalAt(item, "source"), literalAt(item, "destination"), item]),
    ...[...text.matchAll(ASTRO)].map(([item, from, to]) => [from, to, item]),
  ];
  const count = Math.max(pairs.length, text.match(/\bdestination\s*:/g)?.length ?? 0);
  const { rules, isWhole } = redirectsOf(pairs, count);
  return { rules, isWhole: isWhole && count > 0 && !/\.{3}\w+\b(?!\])|\.map\(/.test(text) };
}

export function gatsbyRedirects(code: string): Redirects {
  const calls = code.match(/\bcreateRedirect\((?:\s*\{[^{}]*\})?/g) ?? [];
  return redirectsOf(
    calls.map((call) => [literalAt(call, "fromPath"), literalAt(call, "toPath"), call]),
    calls.length,
  );
}
