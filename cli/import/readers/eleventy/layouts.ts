// A layout's front matter is data of the posts that use it, and may give their permalink.
import path from "node:path";
import { isMap, textOf } from "../../../../core/content/files/front-matter/values.ts";
import { groupBy } from "../../../../core/util/group-by.ts";
import type { Meta } from "../../../../index.ts";
import { filesBelow, metaOf, settingsIn, textAt } from "../shared/files.ts";
import { literalAt } from "../shared/javascript.ts";

const MOST_LAYOUTS = 5;

const permalinkIn = ({ permalink, eleventycomputed: computed }: Meta): string | undefined =>
  textOf(isMap(computed) ? computed.permalink : undefined) ?? textOf(permalink);

/** That of the layout which most posts of a folder have, unless the folder's own data gives one. */
export async function layoutPermalink(
  folder: string,
  posts: readonly string[],
  layouts: string,
): Promise<string | undefined> {
  const stem = path.join(folder, path.basename(folder));
  const json = [".json", ".11tydata.json"].map((ending) => stem + ending).find(textAt);
  const data = settingsIn(json, []);
  if (permalinkIn(data)) return undefined;
  const script = ["js", "cjs", "mjs"].map((ending) => textAt(`${stem}.11tydata.${ending}`)).join();
  const usual = textOf(data.layout) ?? literalAt(script, "layout") ?? "";
  const metas = await Promise.all(posts.map((file) => metaOf(textAt(file))));
  const groups = groupBy(metas, ({ layout }) => [textOf(layout) ?? usual]);
  let name = [...groups].find(([, { length }]) => length * 2 > posts.length)?.[0];
  const files = filesBelow(layouts);
  for (let depth = 0; name && depth < MOST_LAYOUTS; depth++) {
    const wanted = `/${name.replace(/\.\w+$/, "")}`;
    const file = files.find((each) => `/${each.replace(/\.\w+$/, "")}`.endsWith(wanted));
    const meta = await metaOf(textAt(path.join(layouts, file ?? "")));
    if (permalinkIn(meta)) return permalinkIn(meta);
    name = textOf(meta.layout);
  }
  return undefined;
}
