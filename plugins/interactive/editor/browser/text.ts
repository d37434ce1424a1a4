// CodeMirror in the place of the textarea, which still holds the text for the form.
/// <reference lib="dom" />
import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { FORMATTING_KEYS, toolbarFor } from "./formatting.ts";
import { announceInput, form, isJustSaved, saveUrl, settings } from "./page.ts";
import { markdownOf } from "./paste.ts";
import { completeLink } from "./suggestions.ts";

const STYLE = HighlightStyle.define([
  { tag: tags.heading, fontWeight: "700", fontSize: "1.15em" },
  { tag: tags.strong, fontWeight: "700" },
  { tag: [tags.emphasis, tags.quote], fontStyle: "italic" },
  { tag: tags.strikethrough, textDecoration: "line-through" },
  { tag: tags.monospace, fontFamily: "ui-monospace, monospace", fontSize: "0.9em" },
  { tag: [tags.link, tags.tagName], color: "var(--accent)" },
  {
    tag: [tags.url, tags.processingInstruction, tags.comment, tags.attributeName, tags.attributeValue],
    color: "var(--quiet)",
  },
]);

function paste(event: ClipboardEvent, view: EditorView): boolean {
  const text = settings.isMarkdown ? markdownOf(event.clipboardData?.getData("text/html") ?? "") : undefined;
  if (text)
    view.dispatch(view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input.paste" });
  return Boolean(text);
}

/** Enter on an empty item ends the list, with the blank line that keeps the next words out of it. */
function endList(view: EditorView): boolean {
  const { from, to, text } = view.state.doc.lineAt(view.state.selection.main.head);
  if (!settings.isMarkdown || from === 0 || !/^(?:[-*+]|\d+[.)]) +$/.test(text)) return false;
  view.dispatch({ changes: { from, to, insert: "\n" }, selection: { anchor: from + 1 } });
  return true;
}

/** A save that loads the page anew leaves the writer where they were. */
function keepCursor(view: EditorView): void {
  const key = `${saveUrl} cursor`;
  try {
    const at = sessionStorage.getItem(key);
    sessionStorage.removeItem(key);
    addEventListener("pagehide", () => {
      if (view.root.activeElement === view.contentDOM)
        sessionStorage.setItem(key, `${view.state.selection.main.head}`);
    });
    if (at === null || !isJustSaved) return;
    view.dispatch({
      selection: { anchor: Math.min(Number(at), view.state.doc.length) },
      scrollIntoView: true,
    });
    view.focus();
  } catch {
    // Storage is turned off.
  }
}

export function openEditor(save: () => boolean): EditorView {
  const textarea = form.querySelector("textarea") as HTMLTextAreaElement;
  let isFilling = false;
  const view = new EditorView({
    doc: textarea.value,
    selection: {
      anchor: document.activeElement === textarea ? textarea.selectionEnd : textarea.value.length,
    },
    extensions: [
      [history(), autocompletion({ override: [completeLink], icons: false }), syntaxHighlighting(STYLE)],
      Prec.highest(keymap.of([{ key: "Enter", run: endList }])),
      keymap.of([...FORMATTING_KEYS, { key: "Mod-s", run: save }, ...defaultKeymap, ...historyKeymap]),
      settings.isMarkdown
        ? markdown({ base: markdownLanguage, completeHTMLTags: false })
        : html({ autoCloseTags: false }),
      [
        EditorView.lineWrapping,
        EditorView.perLineTextDirection.of(true),
        EditorView.cspNonce.of(settings.nonce),
      ],
      EditorView.contentAttributes.of({
        spellcheck: "true",
        autocorrect: "on",
        autocapitalize: "sentences",
        dir: "auto",
        "aria-labelledby": "text-label",
      }),
      // The row of buttons covers the foot of the window.
      EditorView.scrollMargins.of(() => ({ bottom: 80 })),
      EditorView.domEventHandlers({ paste }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged || isFilling) return;
        textarea.value = String(state.doc);
        announceInput();
      }),
    ],
  });
  const hadFocus = document.activeElement === textarea;
  textarea.hidden = true;
  textarea.after(toolbarFor(view), view.dom);
  textarea.addEventListener("fill", () => {
    isFilling = true;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: textarea.value } });
    isFilling = false;
  });
  const label = form.querySelector("#text-label");
  label?.removeAttribute("for");
  label?.addEventListener("click", () => view.focus());
  if (hadFocus) view.focus();
  else keepCursor(view);
  return view;
}

/** As a paragraph of its own, with the cursor after it. */
export function insertParagraph(view: EditorView, markup: string): void {
  const at = view.state.selection.main.to;
  const before = view.state.sliceDoc(0, at);
  const insert = `${/(^|\n\n)$/.test(before) ? "" : before.endsWith("\n") ? "\n" : "\n\n"}${markup}\n\n`;
  view.dispatch({ changes: { from: at, insert }, selection: { anchor: at + insert.length } });
}
