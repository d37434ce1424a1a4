// WordPress.com and Jetpack set `$latex …$` as maths.
import { type BodyContext, htmlToText } from "blosxom-ts";
import { replaceInProse } from "blosxom-ts/kit";

const FORMULA = /\$latex[=\s]((?:[^$<]|<br ?\/?>){1,4000}?)(?<!\\)\$/;
/** Its size and colours. */
const SETTINGS = /(&(s|bg|fg)=[-\w]*\s*)+$/;

export async function withMaths(body: string, blog: BodyContext): Promise<string> {
  const set = new Map<string, string>();
  replaceInProse(body, FORMULA, ([typed]) => void set.set(typed, typed), false);
  for (const typed of set.keys()) {
    const tex = htmlToText(FORMULA.exec(typed)?.[1] ?? "")
      .replace(SETTINGS, "")
      .replace(/\s+/g, " ")
      .trim();
    const markup = await blog.render("md", `$${tex}$`, { math: "true" });
    set.set(typed, /<math.*<\/math>/s.exec(markup ?? "")?.[0] ?? typed);
  }
  return replaceInProse(body, FORMULA, ([typed]) => set.get(typed), false);
}
