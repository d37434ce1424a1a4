// Sends again, or deletes, a message of the contact form that could not be mailed.
import path from "node:path";
import { outboxOf } from "blosxom-ts/kit";
import type { Sent } from "./form.ts";
import { withLock } from "./lock.ts";
import type { Editing } from "./types.ts";
import { adminUrl } from "./views/layout.ts";
import { Refusal } from "./words.ts";

/** As long as a mail may take. */
const SECONDS = 20;

export async function resend({ ctx }: Editing, { fields }: Sent): Promise<void> {
  const outbox = outboxOf(ctx.settings);
  const isSending = fields.get("action") !== "delete";
  // The second half of a double click waits, and then finds the message gone.
  await withLock(path.join(ctx.settings.stateDir, "run/editor-mail"), SECONDS, async () => {
    const message = outbox.all(ctx.log.warn).find(({ id }) => id === fields.get("id"));
    if (message && !isSending) outbox.delete(message);
    else if (message)
      await outbox.send(message).catch((error: Error) => {
        throw new Refusal(502, "MailFailed", error.message);
      });
    ctx.redirect(adminUrl(ctx, "mail", { sent: message && isSending ? "1" : "" }), 303);
  });
}
