// What every form goes through before its plugin keeps it.

import { setHeader } from "../../core/header/index.ts";
import type { Context } from "../../core/plugin/api.ts";
import { networkOf } from "../address.ts";
import { isWithinLimit } from "../rate-limit.ts";
import { fieldOf, REDIRECTS, statusOf } from "../response.ts";
import { userOf } from "../user.ts";
import type { Words } from "../words.ts";
import { cleanAnswer, type FormAnswers, type FormField, HONEYPOT, reasonAgainst } from "./fields.ts";
import { SentForm } from "./sent-form.ts";

/** A form as it is shown again. */
export interface FormRefusal {
  answers: FormAnswers;
  /** By field; under `""`, the reason that concerns the whole form. */
  reasons: FormAnswers;
}

export interface FormHandling {
  name: string;
  fields: readonly FormField[];
  perMinute: number;
  words: Words;
  /** Stores or sends the answers. If it throws, the visitor gets the form back. A repeat gets only its redirect. */
  keep(answers: FormAnswers, form: URLSearchParams): void | Promise<void>;
}

const MAX_BODY = 256 * 1024;
/** A larger form is refused, but up to this size it is read, to give the text back. */
const MAX_READ = 2 * 2 ** 20;

/**
 * A browser says where a form came from. A program that says nothing has no visitor's session to borrow.
 * @example if (isCrossSite(ctx)) throw new HttpError(403)
 */
export function isCrossSite({ request }: Context): boolean {
  const { "sec-fetch-site": site, origin, host } = request.headers;
  if (site !== undefined && site !== "same-origin" && site !== "none") return true;
  if (origin === undefined || (origin === "null" && site === "same-origin")) return false;
  return (
    !URL.canParse(origin) || ![new URL(request.base).host, host?.toLowerCase()].includes(new URL(origin).host)
  );
}

/** Calls `keep`, unless the same form has just been kept. Gives `false` if the visitor is over the limit. */
function keepOnce(
  ctx: Context,
  { name, perMinute, keep }: FormHandling,
  answers: FormAnswers,
  form: URLSearchParams,
): Promise<boolean> {
  const { settings, request } = ctx;
  // One household can have a whole /64 of IPv6.
  const network = networkOf(request.address, 4, 4);
  const isAllowed = (): boolean => isWithinLimit(settings.stateDir, name, network, perMinute, 60);
  const sent = new SentForm(settings.stateDir, [
    name,
    ctx.url(),
    String(request.query),
    network,
    userOf(ctx)?.name,
    String(form),
  ]);
  return sent.alone(async () => {
    const earlier = sent.earlier();
    if (earlier) {
      // A second click in a page's form, which has this field, is free. A program's repeats count.
      if (!form.has(HONEYPOT) && !isAllowed()) return false;
      if (REDIRECTS.includes(earlier.status)) ctx.redirect(earlier.location, earlier.status);
      return true;
    }
    if (!isAllowed()) return false;
    await keep(answers, form);
    try {
      sent.remember({ status: statusOf(ctx) ?? 200, location: fieldOf(ctx, "location") });
    } catch (error) {
      // The form is kept, so the visitor must not be told to send it again.
      ctx.log.warn(`Cannot note that a form was sent: ${(error as Error).message}. Free some space.`);
    }
    return true;
  });
}

/**
 * Gives nothing once the form is kept. Otherwise it sets the status, and gives what to show.
 * @example await receiveForm(ctx, { name: "ideas", fields, perMinute: 3, words, keep })
 */
export async function receiveForm(ctx: Context, handling: FormHandling): Promise<FormRefusal | undefined> {
  const { fields, words } = handling;
  const form = await ctx.request.form({ limit: MAX_READ });
  const answers = Object.fromEntries(
    fields.map((field) => [field.name, cleanAnswer(field, form.get(field.name) ?? "")]),
  );
  const refuse = (status: number, reasons: FormAnswers): FormRefusal => {
    setHeader(ctx.header, "status", status);
    return { answers, reasons };
  };
  if (isCrossSite(ctx)) return refuse(403, { "": words.crossSite });
  if (form.get(HONEYPOT)) return refuse(400, { "": words.honeypot });
  const reasons = fields.flatMap((field) => {
    const reason = reasonAgainst(field, answers[field.name] ?? "", words);
    return reason ? [[field.name, reason] as const] : [];
  });
  if ((await ctx.request.body({ limit: MAX_READ })).length > MAX_BODY)
    return refuse(413, { "": words.tooLarge, ...Object.fromEntries(reasons) });
  if (reasons.length > 0) return refuse(400, Object.fromEntries(reasons));

  try {
    if (await keepOnce(ctx, handling, answers, form)) return undefined;
    setHeader(ctx.header, "retry-after", 60);
    return refuse(429, { "": words.tooFast });
  } catch (error) {
    const { message: why, path: file, code } = error as NodeJS.ErrnoException;
    const message =
      file || /^(ENOSPC|EDQUOT|EIO|EFBIG)$/.test(code ?? "")
        ? `Cannot write below ${ctx.settings.stateDir}: ${why}. Free some space, or make the folder writable.`
        : `The form "${handling.name}" could not be kept: ${why}`;
    ctx.log.error(message);
    ctx.alerts.push({ kind: "error", subject: "A form could not be saved", text: message });
    return refuse(503, { "": words.notSaved });
  }
}
