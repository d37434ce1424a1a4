import { HttpError } from "../util/errors.ts";
import { composed } from "../util/paths.ts";

const MAX_URL_BYTES = 8192;

export interface Target {
  /** Decoded and safe; `/` if the request's was malformed. */
  path: string;
  /** As sent, without its `?`. */
  query: string;
  error?: HttpError;
}

function decodePath(encoded: string): string | undefined {
  if (!encoded.startsWith("/") || /%2f/i.test(encoded)) return undefined;
  try {
    const path = composed(decodeURIComponent(encoded));
    // Old templates write `$url/$path/`, with two slashes, and servers merge them under CGI.
    return /[\p{Cc}\uFFFD]|\/\.\.?(\/|$)/u.test(path) ? undefined : path.replace(/\/{2,}/g, "/");
  } catch {
    return undefined;
  }
}

export function parseTarget(url: string): Target {
  if (url.length > MAX_URL_BYTES) return { path: "/", query: "", error: new HttpError(414) };
  const mark = url.indexOf("?");
  const query = mark < 0 ? "" : url.slice(mark + 1);
  const path = decodePath((mark < 0 ? url : url.slice(0, mark)) || "/");
  if (path !== undefined) return { path, query };
  const error = new HttpError(400, "Bad Request", { help: "This address is malformed." });
  return { path: "/", query, error };
}
