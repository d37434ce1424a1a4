// Approves and deletes comments. A deleted one waits for a day in state/run/deleted-comments/, as it was in comments/.
import fs from "node:fs";
import path from "node:path";
import { CommentStore } from "blosxom-ts/kit";
import type { Sent } from "./form.ts";
import { moveFile } from "./move-file.ts";
import type { Editing } from "./types.ts";
import { adminUrl } from "./views/layout.ts";
import { Refusal } from "./words.ts";

const KEPT_MS = 86_400_000;

export function moderate({ ctx }: Editing, { fields }: Sent): void {
  const { stateDir } = ctx.settings;
  const binDir = path.join(stateDir, "run/deleted-comments");
  const [store, bin] = [new CommentStore(stateDir), new CommentStore(binDir)];
  // A row's own button names its comment, whatever else is selected.
  const [action, own] = (fields.get("action") ?? "").split(" ");
  const ids = own ? [own] : fields.getAll("id");
  const chosen = (action === "undo" ? bin : store).all(ctx.log.warn).filter(({ id }) => ids.includes(id));
  if (chosen.length === 0) throw new Refusal(404, "CommentGone");
  for (const comment of chosen) {
    const [from, to] = action === "undo" ? [binDir, stateDir] : [stateDir, binDir];
    if (action === "delete" || action === "undo")
      moveFile(comment.file, path.join(to, path.relative(from, comment.file)));
    else if (comment.pending) store.approve(comment);
  }
  for (const comment of bin.all(ctx.log.warn))
    if (Date.now() - fs.statSync(comment.file).ctimeMs > KEPT_MS) bin.delete(comment);
  const deleted = action === "delete" ? chosen.map(({ id }) => id).join(" ") : "";
  ctx.redirect(adminUrl(ctx, "comments", { page: fields.get("page") ?? "", deleted }), 303);
}
