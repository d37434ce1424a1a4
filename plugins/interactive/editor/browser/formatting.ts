// The toolbar and its keys, for Markdown and for HTML.
/// <reference lib="dom" />
import { EditorSelection } from "@codemirror/state";
import type { Command, EditorView, KeyBinding } from "@codemirror/view";
import { button, make, say, settings } from "./page.ts";

/** It takes the marks away if they are there. With `into`, the cursor goes so far before the end. */
const wrap =
  (before: string, after = before, into?: number): Command =>
  (view) => {
    const { state } = view;
    view.dispatch(
      state.changeByRange(({ from: start, to: end }) => {
        const text = state.sliceDoc(start, end);
        // A double click takes the space after a word too, and Markdown would then see no emphasis.
        const [from, to] = text.trim()
          ? [end - text.trimStart().length, start + text.trimEnd().length]
          : [end, end];
        const isThere =
          state.sliceDoc(from - before.length, from) === before &&
          state.sliceDoc(to, to + after.length) === after;
        const isBold = before === "*" && /(?<!\*)\*\*$/.test(state.sliceDoc(Math.max(0, from - 3), from));
        if (isThere && !isBold)
          return {
            changes: [
              { from: from - before.length, to: from },
              { from: to, to: to + after.length },
            ],
            range: EditorSelection.range(from - before.length, to - before.length),
          };
        const changes = [
          { from, insert: before },
          { from: to, insert: after },
        ];
        const cursor = into !== undefined && from < to ? to + before.length + after.length - into : undefined;
        return {
          changes,
          range: EditorSelection.range(cursor ?? from + before.length, cursor ?? to + before.length),
        };
      }),
    );
    return true;
  };

const startLines =
  (mark: string): Command =>
  (view) => {
    const { doc, selection } = view.state;
    const [first, last] = [doc.lineAt(selection.main.from).number, doc.lineAt(selection.main.to).number];
    const lines = Array.from({ length: last - first + 1 }, (_, i) => doc.line(first + i));
    const isThere = lines.every(({ text }) => text.startsWith(mark));
    const changes = view.state.changes(
      lines.map(({ from }) => (isThere ? { from, to: from + mark.length } : { from, insert: mark })),
    );
    view.dispatch({ changes, selection: selection.map(changes, 1) });
    return true;
  };

const tag = (name: string): Command => wrap(`<${name}>`, `</${name}>`);

const TOOLS: readonly [phrase: string, key: string | undefined, markdown: Command, html: Command][] = [
  ["Bold", "Mod-b", wrap("**"), tag("strong")],
  ["Italic", "Mod-i", wrap("*"), tag("em")],
  ["Heading", undefined, startLines("## "), tag("h2")],
  ["Link", "Mod-k", wrap("[", "]()", 1), wrap('<a href="">', "</a>")],
  ["Quote", undefined, startLines("> "), tag("blockquote")],
  ["List", undefined, startLines("- "), wrap("<ul><li>", "</li></ul>")],
  ["Code", "Mod-e", wrap("`"), tag("code")],
];

const tools = TOOLS.map(([phrase, key, markdown, html]) => ({
  phrase,
  key,
  run: settings.isMarkdown ? markdown : html,
}));

export const FORMATTING_KEYS: KeyBinding[] = tools.flatMap(({ key, run }) => (key ? { key, run } : []));

export function toolbarFor(view: EditorView): HTMLElement {
  const buttons = tools.map(({ phrase, run }) => button(say(phrase), () => run(view) && view.focus()));
  return make("div", { className: "tools", role: "group", ariaLabel: say("Formatting") }, ...buttons);
}
