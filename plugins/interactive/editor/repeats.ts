// state/run/editor-saves/HASH: where a form led, so that a second tap on its button leads there too and does nothing.
import fs from "node:fs";
import path from "node:path";
import { digestOf, fieldOf, replaceFile, statusOf } from "blosxom-ts/kit";
import type { Sent } from "./form.ts";
import { withLock } from "./lock.ts";
import type { Editing } from "./types.ts";

const REMEMBERED_MS = 600_000;
const SECONDS = 20;

/** Each form has a random field `once`, so two that were filled in alike are still two. */
export async function once({ ctx }: Editing, { fields }: Sent, work: () => Promise<void>): Promise<void> {
  if (!fields.get("once")) return work();
  const folder = path.join(ctx.settings.stateDir, "run/editor-saves");
  const mine = path.join(
    folder,
    Buffer.from(digestOf(Buffer.from(String(fields))), "base64url").toString("hex"),
  );
  const file = path.join(mine, "location");
  await withLock(mine, SECONDS, async () => {
    if (fs.existsSync(file)) return ctx.redirect(fs.readFileSync(file, "utf8"), 303);
    await work();
    try {
      if (statusOf(ctx) === 303) replaceFile(file, fieldOf(ctx, "location"), 0o660);
      for (const name of fs.readdirSync(folder))
        if (Date.now() - fs.statSync(path.join(folder, name)).mtimeMs > REMEMBERED_MS)
          fs.rmSync(path.join(folder, name), { recursive: true });
    } catch (error) {
      // The post is saved, so the writer must not be told otherwise.
      ctx.log.warn(`Cannot note that a form was sent: ${(error as Error).message}`);
    }
  });
}
