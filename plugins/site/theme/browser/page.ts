/// <reference lib="dom" />
const [copy = "", copied = "", linkToHeading = "", previous = "", next = "", close = ""] =
  document.currentScript?.dataset.words?.split("\t") ?? [];

export const words = { copy, copied, linkToHeading, previous, next, close };

export const all = <Found extends Element = HTMLElement>(selector: string): Found[] =>
  Array.from(document.querySelectorAll<Found>(selector));

export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}
