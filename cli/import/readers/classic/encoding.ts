import { isKnownCharset, isUtf8Name } from "../../../../core/util/charset.ts";

export function legacyEncodingOf(named = ""): string | undefined {
  // Browsers read a page that claims Latin-1 as Windows-1252, so that is what its author saw.
  return isUtf8Name(named) || !isKnownCharset(named)
    ? undefined
    : named.replace(/^(iso-?8859-1|latin-?1)$/i, "windows-1252");
}
