// The form, and what the server has said about it.
/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

interface Settings {
  maxUpload: number;
  maxMedia: number;
  nonce: string;
  /** Otherwise the form holds what was just sent, and could not be saved. */
  isFromFile: boolean;
  isMarkdown: boolean;
  words: Record<string, string>;
}

export const form = document.querySelector("#post") as HTMLFormElement;
export const settings: Settings = JSON.parse(form.dataset.settings ?? "{}");
/** A button named action hides the form's own property. */
export const saveUrl = form.getAttribute("action") ?? "";

export const isJustSaved = new URLSearchParams(location.search).has("saved");

/** On this page's own host, whatever the config's url is. */
export const adminUrl = (page: string): string => new URL(page, location.href).href;

export const say = (phrase: string, ...values: (string | number)[]): string =>
  (settings.words[phrase] ?? phrase).replace(/\{(\d)\}/g, (_, i: string) => String(values[Number(i)]));

export const fieldOf = (name: string): HTMLInputElement | null =>
  form.querySelector(`[name="${CSS.escape(name)}"]`);

export const typedIn = (name: string): string => fieldOf(name)?.value ?? "";

/** What stands in for a field, as the editor does for the text, hears of it by the event `fill`. */
export function fill(values: Readonly<Record<string, string>>): void {
  for (const [name, value] of Object.entries(values)) {
    const field = fieldOf(name);
    if (field) Object.assign(field, { value }).dispatchEvent(new Event("fill"));
  }
}

export const announceInput = (): boolean => form.dispatchEvent(new Event("input"));

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const button = (text: string, onclick: () => unknown): HTMLButtonElement =>
  make("button", { type: "button", onclick }, text);

export function notify(kind: "status" | "alert", ...content: (Node | string)[]): HTMLElement {
  const notice = make(
    "p",
    { className: `notice${kind === "alert" ? " error" : ""}`, role: kind },
    ...content,
  );
  document.querySelector("#notices")?.append(notice);
  return notice;
}

export class Refused extends Error {
  /** It is 0 if the connection was lost. */
  status = 0;
}

/** A page of the editor as JSON. With `fields` it is a POST. */
export async function ask<Answer>(page: string, fields?: FormData): Promise<Answer> {
  const request = {
    headers: { accept: "application/json" },
    ...(fields && { method: "POST", body: fields }),
  };
  const response = await fetch(adminUrl(page), request).catch(() => undefined);
  const answer = await response?.json().catch(() => undefined);
  if (answer && response?.ok) return answer;
  throw Object.assign(new Refused(answer?.error ?? ""), { status: answer ? response?.status : 0 });
}

/** The form as it stands, without its files. */
export function fieldsWith(more: Readonly<Record<string, string>>): FormData {
  const data = new FormData();
  for (const [name, value] of new FormData(form)) if (typeof value === "string") data.set(name, value);
  for (const [name, value] of Object.entries(more)) data.set(name, value);
  return data;
}

/** A new login has a new token. */
export async function renewToken(): Promise<void> {
  fill(await ask<{ token: string }>("token"));
}
