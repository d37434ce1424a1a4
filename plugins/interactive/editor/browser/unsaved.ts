// Keeps what is typed in the browser until the server has it. Each tab has a copy of its own.
/// <reference lib="dom" />
import { button, fill, form, isJustSaved, notify, saveUrl, say, settings, typedIn } from "./page.ts";

type Values = Record<string, string>;

/** With `version` among those that are kept, text that is brought back after someone else's save shows as a conflict. */
const NOT_KEPT = /^(token|once|asked|writer|mode|file)$/;
const NOT_TYPED = /^(version|opened|original|base)$/;
/** A logout removes all that has the editor's address in its key. */
const [TAB, SENT] = [`${saveUrl} tab`, `${saveUrl} sent`];

const valuesNow = (): Values =>
  Object.fromEntries(
    [...new FormData(form)].filter(
      (pair): pair is [string, string] => typeof pair[1] === "string" && !NOT_KEPT.test(pair[0]),
    ),
  );

const differ = (stored: Values, shown: Values): boolean =>
  Object.keys(stored).some((name) => !NOT_TYPED.test(name) && name in shown && stored[name] !== shown[name]);

const read = (key: string): Values | null => JSON.parse(localStorage.getItem(key) ?? "null");

function hashOf(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return String(hash);
}

/** It is in the session's storage only between two pages, so that a duplicated tab gets another. */
function tabId(): string {
  const id = sessionStorage.getItem(TAB) ?? Math.random().toString(36).slice(2);
  sessionStorage.removeItem(TAB);
  addEventListener("pagehide", () => sessionStorage.setItem(TAB, id));
  return id;
}

function offerOthers(start: string, own: string, keep: () => void): void {
  for (const key of Object.keys(localStorage).filter((each) => each.startsWith(start) && each !== own)) {
    const stored = read(key);
    if (!stored || !differ(stored, valuesNow())) continue;
    const drop = (): void => {
      localStorage.removeItem(key);
      notice.remove();
    };
    const take = (): void => {
      // What this tab has typed takes the other's place, so that neither is lost.
      const mine = localStorage.getItem(own);
      drop();
      if (mine) localStorage.setItem(key, mine);
      fill(stored);
      keep();
    };
    const name = (stored.title || stored.text || "").slice(0, 60);
    const notice = notify(
      "status",
      `${say("OtherUnsaved", name)} `,
      button(say("BringBack"), take),
      " ",
      button(say("Discard"), drop),
    );
  }
}

function start(): void {
  const place = [saveUrl, typedIn("writer"), typedIn("mode"), typedIn("file")];
  const key = JSON.stringify([...place, tabId()]);
  const textarea = form.querySelector("textarea");
  const shown: Values = { ...valuesNow(), text: textarea?.defaultValue ?? "" };
  // Stands for the form as the server sent it, which a reload sends again.
  const base = hashOf(shown.text + (shown.title ?? "") + shown.version);
  const keep = (): void => localStorage.setItem(key, JSON.stringify({ ...valuesNow(), base }));

  const [sentKey, sent] = JSON.parse(sessionStorage.getItem(SENT) ?? "[]") as string[];
  const last = sentKey && isJustSaved ? read(sentKey) : null;
  if (
    sentKey &&
    (isJustSaved || (!settings.isFromFile && sentKey !== key && localStorage.getItem(sentKey) === sent))
  )
    localStorage.removeItem(sentKey);
  if (isJustSaved) history.replaceState(null, "", location.href.replace("&saved=1", ""));
  sessionStorage.removeItem(SENT);
  // What was typed while the form was on its way.
  const before: Values = JSON.parse(sent ?? "null") ?? {};
  const late = Object.entries(last ?? {}).filter(
    ([name, value]) => !NOT_TYPED.test(name) && value !== before[name],
  );
  if (late.length > 0) {
    fill(Object.fromEntries(late));
    keep();
  }

  const stored = read(key);
  // Something may have been typed before this script came.
  if (shown.text !== typedIn("text")) keep();
  else if (stored && differ(stored, shown) && (settings.isFromFile || (stored.base === base && !sentKey))) {
    fill(stored);
    const discard = (): void => {
      localStorage.removeItem(key);
      fill(shown);
      notice.remove();
    };
    const notice = Object.assign(notify("status", `${say("Unsaved")} `, button(say("Discard"), discard)), {
      id: "unsaved",
    });
  } else if (!settings.isFromFile) keep();
  offerOthers(JSON.stringify(place).slice(0, -1), key, keep);

  form.addEventListener("input", () => attempt(keep));
  let onItsWay: Values = {};
  form.addEventListener("sending", () => {
    onItsWay = valuesNow();
    sessionStorage.setItem(SENT, JSON.stringify([key, JSON.stringify({ ...onItsWay, base })]));
  });
  form.addEventListener("saved", () => {
    sessionStorage.removeItem(SENT);
    if (differ(onItsWay, valuesNow())) keep();
    else localStorage.removeItem(key);
  });
  document.querySelector("footer form")?.addEventListener("submit", (event) => {
    if (Object.keys(localStorage).some((each) => each.includes(saveUrl)) && !confirm(say("LoseUnsaved")))
      event.preventDefault();
  });
}

/** Storage can be full or turned off, and the form must go on working. */
function attempt(work: () => void): void {
  try {
    work();
  } catch {
    const warn = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    form.addEventListener("sending", () => removeEventListener("beforeunload", warn));
  }
}

export const keepUnsaved = (): void => attempt(start);
