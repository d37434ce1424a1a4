import { slug } from "github-slugger";
import { dashed, withoutExtension } from "../shared/text.ts";

/** What a post's address can be made of. */
export interface PostFacts {
  /** Its path in its folder of posts. */
  file: string;
  slug: string | undefined;
  title: string;
  /** As `2020-01-02`. */
  day: string;
}

export const TOKEN = /:([a-z]+)/g;

export function tokensOf({ file, slug: own, title, day }: PostFacts): Record<string, string> {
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
    title: dashed(title.toLowerCase().replace(/['’]/g, "")),
    ...{ year, month, day: date },
  };
}

export function addressOf(pattern: string, facts: PostFacts): string {
  const tokens = tokensOf(facts);
  return pattern.replace(TOKEN, (typed, name: string) => tokens[name] ?? typed).replace(/\/{2,}/g, "/");
}
