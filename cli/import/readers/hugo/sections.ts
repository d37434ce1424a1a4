// The other addresses that a section's own file gives its list.
import path from "node:path";
import { listOf, textOf } from "../../../../core/content/files/front-matter/values.ts";
import { escapePath } from "../../../../index.ts";
import type { Rule } from "../../../../plugins/index.ts";
import { MARKDOWN } from "../../../../plugins/migrate/engines/shared/conventions.ts";
import { filesBelow, metaOf, textAt } from "../shared/files.ts";

/** Its `url` and its `aliases`, as redirects to the folder, where the list is here. */
export async function sectionRedirects(entries: string): Promise<Rule[]> {
  const files = filesBelow(entries).filter((name) => MARKDOWN.test(name));
  const rules: Rule[] = [];
  for (const file of files.filter((name) => name.endsWith("/_index.md"))) {
    const folder = file.replace(/[^/]+$/, "");
    // A section with nothing to list becomes a page, which has these keys as any other does.
    if (!files.some((name) => name.startsWith(folder) && !/\/_index\./.test(name))) continue;
    const { url, aliases } = await metaOf(textAt(path.join(entries, file)));
    for (const typed of [textOf(url) ?? [], listOf(aliases)].flat()) {
      const old = path.posix.join("/", typed, /\.\w+$/.test(typed) ? "" : "/");
      if (old !== "/" && old !== `/${folder}`)
        rules.push({ path: old, exact: true, redirect: escapePath(`/${folder}`) });
    }
  }
  return rules;
}
