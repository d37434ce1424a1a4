// The script of every look. It runs before the page is drawn.
/// <reference lib="dom" />
import { followMode, showMode } from "./mode.ts";
import { addCopyButtons, focusWideParts, linkHeadings, openContents } from "./text.ts";
import { addViewer } from "./viewer.ts";

followMode();
document.addEventListener("DOMContentLoaded", () => {
  showMode();
  // A blog's own style sheet may know nothing of these parts.
  if (!getComputedStyle(document.documentElement).getPropertyValue("--measure")) return;
  for (const add of [addCopyButtons, linkHeadings, openContents, addViewer]) add();
});
for (const event of ["load", "resize"]) addEventListener(event, focusWideParts);
