import { type Context, HttpError } from "blosxom-ts";
import { Refusal } from "./words.ts";

/** What went wrong, in words for the writer. The log gets the rest. */
export function failureOf(ctx: Context, error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  ctx.log.error(`The editor failed: ${message}`, code ? undefined : error);
  if (/^(ENOSPC|EDQUOT|EFBIG)$/.test(code)) return new Refusal(507, "DiskFull");
  return /^(EACCES|EPERM|EROFS)$/.test(code)
    ? new Refusal(503, "ReadOnly")
    : new Refusal(500, "ServerFailed");
}
