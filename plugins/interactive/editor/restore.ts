// Brings back a version from the history.
import fs from "node:fs";
import { posix } from "node:path";
import type { Settings } from "blosxom-ts";
import { decodeText } from "blosxom-ts/kit";
import { encodeLike } from "./encoding.ts";
import type { Sent } from "./form.ts";
import { History } from "./history.ts";
import { isMedia } from "./own-pictures.ts";
import { placeOf } from "./places.ts";
import { openPost } from "./posts.ts";
import { tryOut, withRedirect } from "./trial.ts";
import type { Editing } from "./types.ts";
import { adminUrl } from "./views/layout.ts";
import { Refusal } from "./words.ts";
import { Writer } from "./writer.ts";

/** `tea-2.md`, or `tea-2/index.md` for a post with a folder of its own. */
function freeName(file: string, settings: Settings): string {
  const [, stem, rest = ""] = /^(.+)(\/index\.[^/]+)$/s.exec(file) ?? /^(.*?)(\.[^/]*)$/s.exec(file) ?? [];
  for (let n = 2; ; n++)
    if (!fs.existsSync(placeOf(`${stem}-${n}${rest.startsWith("/") ? "" : rest}`, settings)))
      return `${stem}-${n}${rest}`;
}

export async function restore(editing: Editing, { fields }: Sent): Promise<void> {
  const { ctx, setup } = editing;
  const { settings } = setup;
  const history = new History(settings.stateDir);
  const version = history.find(fields.get("id") ?? "");
  if (!version) throw new Refusal(404, "NoVersion");
  if (isMedia(version.file)) {
    await new Writer(editing).restoreFile(version);
    return ctx.redirect(adminUrl(ctx, "media", { q: version.file }), 303);
  }
  const [blog, bytes] = [await setup.preview(), history.bytesOf(version)];
  const { file: last, deletion } = history.follow(version);
  const isTaken = fs.existsSync(placeOf(last, settings));
  // Another post has taken the name of the one that was deleted, and stays.
  const file = isTaken && deletion ? freeName(last, settings) : last;
  const old = isTaken && file === last ? openPost(file, blog, setup) : undefined;
  const work = { editing, blog, old };
  const trial = await withRedirect(
    work,
    await tryOut(work, file, decodeText(bytes, settings.legacyEncoding).text),
  );
  const placed = (name: string): string =>
    posix.join(posix.dirname(file), posix.relative(posix.dirname(version.file), name));
  const pictures = version.pictures.flatMap((name, i) =>
    isMedia(name) ? [[placed(name), history.bytesOf(version, i)] as const] : [],
  );
  await new Writer(editing).save({
    ...{ file, name: trial.entry.file, old, source: version },
    bytes: encodeLike(bytes, trial.text, settings.legacyEncoding),
    pictures: new Map(pictures),
    modified: /mtime|recorded/.test(trial.entry.dateSource) ? version.modified : undefined,
  });
  ctx.redirect(adminUrl(ctx, "edit", { file, restored: "1" }), 303);
}
