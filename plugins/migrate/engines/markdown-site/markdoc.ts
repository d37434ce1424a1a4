import { replaceTags } from "blosxom-ts/kit";
import { convertTags, markTag } from "../shared/tags.ts";

/** Markdoc's tags, such as `{% note %}` up to `{% /note %}`, as shortcodes. Its annotations only gave classes. */
export function fromMarkdoc(source: string): string {
  const marked = replaceTags(
    source,
    ({ opening, typed }) => {
      const [, closes, name, rest = ""] = /^\{%\s*(\/?)([a-z][\w-]*)?(.*?)\/?%\}$/is.exec(typed) ?? [];
      if (opening !== "{%") return undefined;
      return name && !rest.startsWith("=") ? markTag(closes ? `end${name}` : name, rest) : "";
    },
    { skipCodeOf: "markdown" },
  );
  return convertTags(marked, {});
}
