import { createRequire } from "node:module";

/** Where the registry's answer is one that podcast players refuse. */
const PREFERRED: Readonly<Record<string, string>> = {
  "application/mp4": "video/mp4",
  "audio/mp4": "audio/x-m4a",
  "audio/wave": "audio/wav",
};

/**
 * The Content-Type for a file's name.
 * @example mediaTypeOf("river.jpg") // "image/jpeg"
 */
export function mediaTypeOf(name: string): string {
  const { lookup } = createRequire(import.meta.url)("mime-types") as typeof import("mime-types");
  const type = lookup(name) || "application/octet-stream";
  return PREFERRED[type] ?? type;
}
