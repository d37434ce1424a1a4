// Light or dark: the reader's choice, or else their system's.
/// <reference lib="dom" />
import { all } from "./page.ts";

const KEY = "blosxom-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
/** For a browser that stores nothing. */
let chosen: string | null = null;

function stored(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function showMode(): void {
  const isDark = (chosen ?? stored() ?? (system.matches ? "dark" : "light")) === "dark";
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  for (const button of all("button.mode")) button.setAttribute("aria-pressed", String(isDark));
}

function toggle(): void {
  const mode = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  try {
    localStorage.setItem(KEY, mode);
  } catch {
    chosen = mode;
  }
  showMode();
}

export function followMode(): void {
  showMode();
  system.addEventListener("change", showMode);
  // The choice may have been made in another tab, or on a later page of this one.
  for (const event of ["storage", "pageshow"]) addEventListener(event, showMode);
  document.addEventListener(
    "click",
    ({ target }) => (target as Element).closest?.("button.mode") && toggle(),
  );
}
