import { decode } from "../core/content/files/decode.ts";

/**
 * Bytes as the engine reads them, and the encoding that it took them for.
 * @example const { text, encoding } = decodeText(fs.readFileSync(file), settings.legacyEncoding)
 */
export function decodeText(
  bytes: Buffer,
  legacyEncoding: string | undefined,
): { text: string; encoding: string } {
  const { text, encoding } = decode(bytes, legacyEncoding);
  return { text, encoding };
}
