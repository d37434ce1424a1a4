// Chooses one of the blog's files, to use it again.
/// <reference lib="dom" />
import { ask, button, make, say, typedIn } from "./page.ts";

interface Listed {
  file: string;
  url: string;
  description: string;
  markup: string;
  isPicture: boolean;
}

export function libraryButton(insert: (markup: string) => void): HTMLElement {
  const list = make("div", { className: "grid" });
  const words = make("input", {
    type: "search",
    ariaLabel: say("FindWords"),
    placeholder: say("FindWords"),
    oninput: show,
  });
  const top = make(
    "p",
    { className: "row" },
    words,
    button(say("Close"), () => dialog.close()),
  );
  const dialog: HTMLDialogElement = make("dialog", { ariaLabel: say("Library") }, top, list);
  document.body.append(dialog);

  async function show(): Promise<void> {
    const q = words.value;
    const files = await ask<Listed[]>(`media?${new URLSearchParams({ q, post: typedIn("file") })}`).catch(
      () => [],
    );
    const choices = files.map(({ file, url, description, markup, isPicture }) => {
      const choice = button(description || file, () => {
        dialog.close();
        insert(markup);
      });
      if (isPicture) choice.prepend(make("img", { loading: "lazy", src: url, alt: "" }));
      return choice;
    });
    if (q === words.value) list.replaceChildren(...(choices.length > 0 ? choices : [say("NoMedia")]));
  }
  return button(say("Library"), () => {
    dialog.showModal();
    return show();
  });
}
