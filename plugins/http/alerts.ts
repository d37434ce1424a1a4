import path from "node:path";
import { type Alert, type Context, checkOptions, must, type Plugin } from "blosxom-ts";
import {
  appendTo,
  createMailer,
  isWithinLimit,
  type Mailer,
  type MailOptions,
  withoutTokens,
} from "blosxom-ts/kit";

export interface AlertsOptions {
  /** A mailer, or the options for one. Without it, alerts only go to the file. */
  mail?: Mailer | MailOptions;
  /** Relative to the config. Default: `alerts.log` in the state folder. */
  file?: string;
  /** The least time between two mails of one kind, in minutes. Default 15. */
  minutes?: number;
}

/** Visitors' text must not forge a line. */
const printable = (line: string): string =>
  line.replace(/[\p{Cc}\u2028\u2029]/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** A 5xx with no cause was asked for, as a maintenance notice is. */
function failureOf({ error, request }: Context): Alert | undefined {
  if (!error || error.status < 500 || error.cause === undefined) return undefined;
  const text =
    error.cause instanceof Error ? (error.cause.stack ?? error.cause.message) : String(error.cause);
  return {
    kind: "error",
    subject: `${error.status} at ${request.method} ${withoutTokens(request.env.REQUEST_URI ?? "").slice(0, 200)}`,
    text,
  };
}

/**
 * Writes server errors, and comments that await approval, to a file, and mails the owner now and then.
 * @example alerts({ mail: { to: "me@example.org" }, minutes: 60 })
 */
export function alerts(options: AlertsOptions = {}): Plugin {
  const {
    mail,
    file,
    minutes = 15,
  } = checkOptions("alerts()", options, { mail: must.object, file: must.string, minutes: must.count });
  const mailer = mail && ("send" in mail ? mail : createMailer(mail));
  /** By kind and blog, since one plugin can serve several. */
  const mailedAt = new Map<string, number>();

  function isDue({ settings }: Context, kind: string): boolean {
    if (Date.now() - (mailedAt.get(`${kind} ${settings.stateDir}`) ?? 0) < minutes * 60_000) return false;
    try {
      return minutes === 0 || isWithinLimit(settings.stateDir, "alerts", kind, 1, minutes * 60);
    } catch {
      // A full disk is worth a mail, but CGI could not count them.
      return settings.mode === "server";
    }
  }

  async function raise(ctx: Context, { kind, subject, text }: Alert): Promise<void> {
    const { root, stateDir, title } = ctx.settings;
    const log = file ? path.resolve(root, file) : path.join(stateDir, "alerts.log");
    try {
      appendTo(
        log,
        `${[`${new Date().toISOString()} ${subject}`, ...text.trimEnd().split("\n")].map(printable).join("\n    ")}\n`,
      );
    } catch (error) {
      ctx.log.error(
        `Cannot write ${log}: ${(error as Error).message}. Free some space, or make it writable.`,
      );
    }
    if (!mailer || !isDue(ctx, kind)) return;
    mailedAt.set(`${kind} ${stateDir}`, Date.now());
    await mailer.send({
      subject: `${title}: ${subject}`,
      text: `${text}\nAny more within ${minutes} minutes are only in ${log}.\n`,
    });
  }

  return {
    name: "alerts",
    cacheable: true,
    pure: true,
    async end(ctx) {
      for (const alert of [failureOf(ctx), ...ctx.alerts])
        if (alert && ctx.settings.mode !== "build") await raise(ctx, alert);
    },
  };
}
