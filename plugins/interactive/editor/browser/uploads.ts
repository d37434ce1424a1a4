// Sends files that are chosen, pasted or dropped, and puts each where the cursor is, or into its field.
/// <reference lib="dom" />
import {
  announceInput,
  ask,
  fieldsWith,
  fill,
  form,
  Refused,
  renewToken,
  say,
  settings,
  typedIn,
} from "./page.ts";

/** Small enough for a slow line, and for a proxy's usual limit. */
const PART = 512 * 1024;
const TRIES = 3;

interface Waiting {
  file: File;
  /** The field that gets its name. */
  field: string | undefined;
}

async function sendPart(parts: string, file: File, at: number): Promise<void> {
  const data = new FormData();
  for (const [name, value] of Object.entries({ token: typedIn("token"), parts, at, name: file.name }))
    data.set(name, String(value));
  data.set("part", file.slice(at, at + PART), "part");
  for (let tries = 1; ; tries++)
    try {
      return await ask("part", data);
    } catch (error) {
      if ((error as Refused).status !== 0 || tries === TRIES) throw error;
    }
}

async function send(file: File, progress: HTMLProgressElement): Promise<{ markup: string; name: string }> {
  const limit = file.type.startsWith("image/") ? settings.maxUpload : settings.maxMedia;
  if (file.size > limit)
    throw Object.assign(
      new Refused(say("TooLarge", file.name, 10, `${Number((limit / 2 ** 20).toFixed(2))} MB`)),
      { status: 413 },
    );
  await renewToken();
  const parts = crypto.getRandomValues(new Uint32Array(3)).join("-");
  for (let at = 0; at === 0 || at < file.size; at += PART) {
    await sendPart(parts, file, at);
    Object.assign(progress, { max: file.size || 1, value: at + PART });
  }
  return ask("save", fieldsWith({ action: "hold", parts, name: file.name, text: "" }));
}

/** Gives the function that sends what still waits, and says whether nothing does any more. */
export function sendFiles(insert: (markup: string) => void): () => Promise<boolean> {
  const progress = form.querySelector("progress") as HTMLProgressElement;
  const status = form.querySelector("#pictures-help") as HTMLElement;
  form.querySelector("#upload")?.remove();
  /** A file stays here while the session or the connection is gone. */
  let waiting: Waiting[] = [];
  let queue = Promise.resolve(true);

  async function sendAll(): Promise<boolean> {
    const [files, errors] = [waiting, [] as string[]];
    waiting = [];
    for (const each of files)
      try {
        Object.assign(status, { className: "quiet", textContent: say("Sending", each.file.name) });
        progress.hidden = false;
        const { markup, name } = await send(each.file, progress);
        if (each.field) fill({ [each.field]: name });
        else insert(markup);
        announceInput();
      } catch (error) {
        errors.push((error as Refused).message || say("NotSent", each.file.name));
        if ([0, 403].includes((error as Refused).status)) waiting.push(each);
      }
    progress.hidden = true;
    if (files.length > 0)
      Object.assign(status, {
        className: errors[0] ? "notice error" : "quiet",
        textContent: errors.join(" ") || say("Added"),
      });
    if (errors[0]) status.scrollIntoView({ block: "center" });
    return errors.length === 0;
  }

  function add(files: Iterable<File>, field?: string): Promise<boolean> {
    waiting.push(...Array.from(files, (file) => ({ file, field })));
    queue = queue.then(sendAll);
    return queue;
  }

  const take = (event: Event, transfer: DataTransfer | null): void => {
    if (!transfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void add(transfer.files);
  };
  for (const input of form.querySelectorAll<HTMLInputElement>("input[type=file]")) {
    const takeChosen = (): void => {
      if (input.files?.length)
        void add([...input.files], input.id ? undefined : input.name.replace("file-", "field-"));
      input.value = "";
    };
    input.addEventListener("change", takeChosen);
    // On a slow line, a file may be chosen before this script has come.
    takeChosen();
  }
  // Word processors copy text together with a picture of it. These listen before the text's own editor does.
  form.addEventListener(
    "paste",
    (event) => event.clipboardData?.types.includes("text/plain") || take(event, event.clipboardData),
    true,
  );
  addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  addEventListener("drop", (event) => take(event, event.dataTransfer), true);
  return () => add([]);
}
