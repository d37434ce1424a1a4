// Sends the form once, and only when the server will take it, so that a lost session costs no text or file.
/// <reference lib="dom" />
import { adminUrl, form, make, notify, type Refused, renewToken, say } from "./page.ts";

/** `finishUploads` says whether every file has arrived. */
export function guardSending(finishUploads: () => Promise<boolean>): void {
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
}
