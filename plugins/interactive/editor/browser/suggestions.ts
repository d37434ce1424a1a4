// Completes tags from those in use, and links from the blog's own posts.
/// <reference lib="dom" />
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { ask, fieldOf, make } from "./page.ts";

interface Suggestions {
  lists: Record<string, string[]>;
  posts: { title: string; url: string }[];
}

const MOST = 20;

const suggestions = ask<Suggestions>("suggestions").catch((): Suggestions => ({ lists: {}, posts: [] }));

/** After `](`, or `href="`, a few letters of a title give the post's address. */
export async function completeLink(context: CompletionContext): Promise<CompletionResult | null> {
  const typed = context.matchBefore(/(?:\]\(|href=")[^()":/]*/);
  const from = typed && typed.from + (typed.text.startsWith("]") ? "](" : 'href="').length;
  if (!from || /!\[[^\]]*\]\($/.test(context.state.sliceDoc(Math.max(0, from - 200), from))) return null;
  const end = typed.text.startsWith("]") ? ")" : '"';
  const missing = context.state.sliceDoc(context.pos, context.pos + 1) === end ? "" : end;
  return {
    from,
    options: (await suggestions).posts.map(({ title, url }) => ({
      label: title,
      detail: url,
      apply: url + missing,
    })),
  };
}

/** A browser's own list offers only whole values, so each offer repeats the items before the last. */
export async function completeLists(): Promise<void> {
  for (const [name, values] of Object.entries((await suggestions).lists)) {
    const input = fieldOf(name);
    if (!input || input.type === "hidden") continue;
    const list = make("datalist", { id: `${name}-offers` });
    const offer = (): void => {
      const [, before = "", last = ""] = /^(.*,\s*|)(.*)$/.exec(input.value) ?? [];
      const fitting = values.filter(
        (value) => value.toLowerCase().includes(last.toLowerCase()) && !before.split(/,\s*/).includes(value),
      );
      list.replaceChildren(
        ...fitting
          .slice(0, MOST)
          .map((value) => make("option", { value: before + (value.includes(",") ? `"${value}"` : value) })),
      );
    };
    input.after(list);
    input.setAttribute("list", list.id);
    input.addEventListener("input", offer);
    offer();
  }
}
