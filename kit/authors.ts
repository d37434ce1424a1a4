import { isMap, textsIn } from "../core/content/files/front-matter/values.ts";
import type { Entry } from "../core/plugin/api.ts";

/**
 * The names under `author` or `authors`, which may be a name, a list, or maps as exporters write them.
 * @example authorsOf(entry) // ["Ann", "Bo"]
 */
export function authorsOf({ meta }: Entry): string[] {
  for (const place of [meta, ...[meta.taxonomies, meta.extra].filter(isMap)])
    for (const value of [place.author, place.authors]) {
      const names = value ? textsIn(value, "name", "display_name", "nickname", "login") : [];
      if (names.length > 0) return names;
    }
  return [];
}
