// Copy buttons, links on headings, and what scrolls. None of it moves the text.
/// <reference lib="dom" />
import { all, make, words } from "./page.ts";

const SHOWN_MS = 2000;

async function copy(code: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText((code.textContent ?? "").replace(/\n$/, ""));
    return true;
  } catch {
    // A page without https has no clipboard. If this fails too, the reader can copy what is selected.
    getSelection()?.selectAllChildren(code);
    return document.execCommand("copy");
  }
}

export function addCopyButtons(): void {
  const status = make("span", { className: "unseen", ariaLive: "polite" });
  for (const block of all(".text pre")) {
    // It has no text, which a selection would take along.
    const button = make("button", {
      type: "button",
      className: "copy",
      title: words.copy,
      ariaLabel: words.copy,
    });
    button.onclick = async () => {
      if (!(await copy(block))) return;
      button.dataset.done = status.textContent = words.copied;
      setTimeout(() => {
        delete button.dataset.done;
        status.textContent = "";
      }, SHOWN_MS);
    };
    block.prepend(button);
    document.querySelector("main")?.append(status);
  }
}

/** Markdown's headings have a link that only a pointer can use, and other formats' have none. */
export function linkHeadings(): void {
  for (const heading of all(".text :is(h1, h2, h3, h4, h5, h6)[id]")) {
    if (heading.closest("a")) continue;
    const link =
      heading.querySelector("a.anchor") ??
      make("a", { className: "anchor", href: `#${encodeURIComponent(heading.id)}` });
    // So that the link's name is not read out as a part of the heading's.
    heading.setAttribute("aria-label", heading.textContent ?? "");
    link.setAttribute("aria-label", words.linkToHeading);
    for (const name of ["aria-hidden", "tabindex"]) link.removeAttribute(name);
    if (!link.isConnected) heading.append(link);
  }
}

/** Not every browser lets a keyboard reach what scrolls. */
export function focusWideParts(): void {
  for (const part of all(".text :is(table, pre, math), .text > *"))
    if (part.scrollWidth > part.clientWidth + 1 && getComputedStyle(part).overflowX === "auto")
      part.tabIndex = 0;
}

/** In the margin it takes no room from the text. */
export function openContents(): void {
  for (const list of all<HTMLDetailsElement>(".contents > details"))
    if (getComputedStyle(list).position === "sticky") list.open = true;
}
