import type { Meta } from "blosxom-ts";
import { listOf, textOf } from "blosxom-ts/kit";
import { slug } from "github-slugger";
import { dashed, withoutExtension } from "../shared/text.ts";

/** What a post's address can be made of. */
export interface PostFacts {
  /** Its path in its folder of posts. */
  file: string;
  slug: string | undefined;
  category?: string | undefined;
  title: string;
  /** As `2020-01-02`. */
  day: string;
}

/** A `permalink` or a `path` with no slash in front is a slug. */
export const factsIn = (meta: Meta): Pick<PostFacts, "slug" | "category"> => ({
  slug: ["slug", "permalink", "path"]
    .map((key) => textOf(meta[key] ?? meta[`old_${key}`]))
    .find((text) => text && !text.includes("://")),
  category: listOf(meta.category ?? meta.categories)[0],
});

export const TOKEN = /:([a-z]+)/g;

export function tokensOf({ file, slug: own, category = "", title, day }: PostFacts): Record<string, string> {
  const path = withoutExtension(file).replace(/(^|\/)index$/, "");
  const name = path.replace(/.*\//, "");
  const [year = "", month = "", date = ""] = day.split("-");
  return {
    path,
    name,
    slug: own ?? name,
    id:
      own ??
      path
        .split("/")
        .map((part) => slug(part))
        .join("/"),
    undated: own ?? name.replace(/^\d{4}-\d\d-\d\d[-_ ]+/, ""),
    category: slug(category),
    title: own ?? dashed(title.toLowerCase().replace(/['’]/g, "")),
    ...{ year, month, day: date },
  };
}

export function addressOf(pattern: string, facts: PostFacts): string {
  const tokens = tokensOf(facts);
  return pattern.replace(TOKEN, (typed, name: string) => tokens[name] ?? typed).replace(/\/{2,}/g, "/");
}
