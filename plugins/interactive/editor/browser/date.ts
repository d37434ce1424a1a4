// The date is picked by the writer's own clock, and sent with its offset.
/// <reference lib="dom" />
import { form, make, say } from "./page.ts";

const local = (date: Date): string =>
  new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

export function useOwnClock(): void {
  const shown = form.querySelector<HTMLInputElement>("#date");
  if (!shown) return;
  // While it is untouched it is sent as it came, so that the file's date stays as it is.
  const [original, iso = ""] = [shown.defaultValue, shown.dataset.iso];
  const sent = make("input", { type: "hidden", name: "date", value: original });
  const publish = form.querySelector("[value=publish]");
  const label = (): void => {
    if (publish) publish.textContent = say(new Date(shown.value) > new Date() ? "Schedule" : "Publish");
  };
  const read = (): void => {
    sent.value = shown.value && new Date(shown.value).toISOString();
    label();
  };
  const show = (): void => {
    const date = new Date(sent.value === original ? iso : sent.value);
    shown.value = Number.isNaN(date.getTime()) ? "" : local(date);
    label();
  };
  shown.removeAttribute("name");
  shown.after(sent);
  shown.addEventListener("input", read);
  sent.addEventListener("fill", show);
  form
    .querySelector("#date-help")
    ?.replaceChildren(say("DateHelp", Intl.DateTimeFormat().resolvedOptions().timeZone));
  if (shown.value === original) show();
  else read();
}
