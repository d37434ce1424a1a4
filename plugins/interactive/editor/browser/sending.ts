// Sends the form once, and only when the server will take it, so that a lost session costs no text or file.
/// <reference lib="dom" />
import {
  adminUrl,
  fieldsWith,
  form,
  make,
  notify,
  type Refused,
  renewToken,
  say,
  settings,
  typedIn,
} from "./page.ts";

/** A save gives these new values, and the page need not be loaded for them. */
const RENEWED = ["version", "opened", "once", "token"];

/** Says whether it saved. If the save has changed a field, it loads the new page. */
async function saveInPlace(): Promise<boolean> {
  const body = fieldsWith({ action: "save" });
  const response = await fetch(adminUrl("save"), { method: "POST", body }).catch(() => undefined);
  if (!response?.ok || !new URL(response.url).searchParams.has("saved")) return false;
  // The page's policy would refuse its styles, even in a document that is never shown.
  const markup = (await response.text()).replace(/<style.*?<\/style>/gs, "");
  const next = new DOMParser().parseFromString(markup, "text/html");
  const values = new FormData(next.querySelector("#post") as HTMLFormElement);
  const plain = (value: unknown): string => String(value).replaceAll("\r", "").trimEnd();
  const isSame = ([name, value]: [string, unknown]): boolean =>
    typeof value !== "string" || RENEWED.includes(name) || plain(value) === plain(body.get(name));
  if (![...values].every(isSame)) {
    location.assign(response.url);
    return true;
  }
  for (const name of RENEWED)
    for (const field of document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`))
      field.value = String(values.get(name));
  form.dispatchEvent(new Event("saved"));
  return true;
}

/**
 * `finishUploads` says whether every file has arrived. This gives what Ctrl+S does, which lets the writer type on
 * where it can.
 */
export function guardSending(finishUploads: () => Promise<boolean>): () => boolean {
  let state: "idle" | "checking" | "ready" | "sent" = "idle";
  let notice: HTMLElement | undefined;

  async function check(): Promise<boolean> {
    notice?.remove();
    try {
      await renewToken();
    } catch (error) {
      const { status, message } = error as Refused;
      const logIn = make(
        "a",
        { href: adminUrl("../login?next=%2Fadmin%2F"), target: "_blank" },
        say("logIn"),
      );
      notice =
        status === 403 ? notify("alert", `${message} `, logIn) : notify("alert", message || say("CutShort"));
      notice.scrollIntoView({ block: "center" });
      return false;
    }
    return finishUploads();
  }

  form.addEventListener("submit", async (event) => {
    if (event.submitter?.getAttribute("value") === "preview") return;
    if (state === "ready") {
      state = "sent";
      form.dispatchEvent(new Event("sending"));
      // The writer may stop a slow request, and try again.
      setTimeout(() => {
        state = "idle";
      }, 5000);
      return;
    }
    event.preventDefault();
    if (state !== "idle") return;
    state = "checking";
    state = (await check()) ? "ready" : "idle";
    if (state === "ready") form.requestSubmit(event.submitter);
  });

  async function save(): Promise<void> {
    const button = form.querySelector<HTMLButtonElement>("[value=save]");
    if (!typedIn("version") || !settings.isFromFile) return form.requestSubmit(button);
    state = "checking";
    if (!(await check())) {
      state = "idle";
      return;
    }
    form.dispatchEvent(new Event("sending"));
    const isSaved = await saveInPlace();
    state = isSaved ? "idle" : "ready";
    if (isSaved) notice = notify("status", say("Saved"));
    else form.requestSubmit(button);
  }
  return () => {
    if (state === "idle") void save();
    return true;
  };
}
