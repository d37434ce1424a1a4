// The keys of the front matter that the editor has fields for, besides its own.
import { BlogError, checkOptions, must, type Setup } from "../core/plugin/api.ts";
import { perBlog } from "./per-blog.ts";

const TYPES = ["text", "number", "date", "boolean", "choice", "list", "file"] as const;

export interface PostField {
  /** In the front matter. */
  key: string;
  /** Default: the key. */
  label?: string;
  /** Default `"text"`. */
  type?: (typeof TYPES)[number];
  /** What a `"choice"` offers. */
  choices?: readonly string[];
  help?: string;
  /** Only the posts in or below this folder have the field. */
  folder?: string;
}

const RULES = {
  key: [
    (value: unknown) => typeof value === "string" && /^[a-z][\w-]*$/i.test(value),
    'a key such as "mood"',
  ],
  label: must.string,
  type: must.oneOf(...TYPES),
  choices: must.strings,
  help: must.string,
  folder: must.string,
} as const;

/** These say who sees a post and where, so the editor has checks of its own for them. */
const OWN = /^(title|date|tags?|visible[-_]?to|draft|published?|status|permalink|url|path|slug|aliases)$/i;

const added = perBlog((): PostField[] => []);

/**
 * Gives the editor more fields. They do nothing in a blog that has no editor.
 * @example addPostFields(setup, [{ key: "mood", type: "choice", choices: ["calm", "stormy"] }])
 */
export function addPostFields({ settings }: Pick<Setup, "settings">, fields: readonly PostField[]): void {
  for (const given of fields) {
    const { key = "", type, choices } = checkOptions<PostField>("A field", given, RULES);
    if (key === "" || OWN.test(key))
      throw new BlogError(`A field needs a "key" that the editor has no field for, and not "${key}".`);
    if (type === "choice" && !choices?.length) throw new BlogError(`The field "${key}" needs its "choices".`);
    added(settings).push(given);
  }
}

/**
 * The fields that have been added, in order.
 * @example postFieldsOf(setup).map(({ key }) => key)
 */
export const postFieldsOf = ({ settings }: Pick<Setup, "settings">): readonly PostField[] => added(settings);
