import type { Snapshot } from "../../core/content/snapshot.ts";
import { messageOf } from "../../core/util/errors.ts";
import { defaultPlugins } from "../../plugins/index.ts";
import type { Found } from "./found.ts";

/** Puts the old blog's taxonomies into its options. */
export function declareTaxonomies(found: Found, { index }: Snapshot): void {
  const declared: Record<string, string> = {};
  for (const [key, path] of Object.entries(found.taxonomies ?? {})) {
    const spellings = [key.toLowerCase(), key.replace(/ies$/, "y")];
    const isUsed = index.all.some(({ meta }) =>
      [meta, meta.taxonomies].some((place) => spellings.some((each) => Object.hasOwn(Object(place), each))),
    );
    if (key === "tags" || !isUsed) continue;
    try {
      // A term that was at the top, or among the posts, has its own list below the key.
      const own =
        /[^/]/.test(path) && index.inFolder(path.replace(/^\/|\/$/g, "")).length === 0 ? path : `/${key}/`;
      defaultPlugins({ taxonomies: { ...declared, [key]: own } });
      declared[key] = own;
    } catch (error) {
      found.notes.push(`The taxonomy ${key} becomes tags: ${messageOf(error)}`);
    }
  }
  if (Object.keys(declared).length === 0) return;
  found.options = { ...found.options, taxonomies: declared };
  found.carried.push(`The taxonomies ${Object.keys(declared).join(", ")}.`);
}
