// The fields besides the editor's own: those of every post, the config's and the plugins'.
import { HttpError, type Meta, type MetaValue } from "blosxom-ts";
import { inSlashes, isMap, isNo, isYes, listOf, type PostField, postFieldsOf } from "blosxom-ts/kit";
import type { Value } from "./metadata.ts";
import type { Editing } from "./types.ts";
import { Refusal, say } from "./words.ts";

const COVER_KEYS = ["image", "cover", "featured_image", "feature_image", "cover_image", "thumbnail"];

/** An item that has a comma is in quotes. */
export const itemsOf = (typed: string): string[] => [
  ...new Set(
    [...typed.matchAll(/\s*(?:["“]([^"”]*)["”]\s*(?![^,、，،])|([^,、，،]+))/g)].flatMap(
      ([, inQuotes, plain]) => (inQuotes ?? plain)?.trim() || [],
    ),
  ),
];

export const listText = (items: readonly string[]): string =>
  items.map((item) => (/[,、，،]/.test(item) ? `"${item}"` : item)).join(", ");

/** A field's folder is not asked of a new post, whose folder is not settled yet. */
export function fieldsFor(
  { ctx, setup }: Editing,
  keys: readonly string[],
  folder: string | undefined,
): PostField[] {
  const among = (names: readonly string[], usual: string): string =>
    names.find((name) => keys.includes(name)) ?? usual;
  const all: PostField[] = [
    { key: among(["description", "summary"], "description"), label: say(ctx, "Description") },
    { key: among(COVER_KEYS, "cover"), label: say(ctx, "Cover"), type: "file" },
    keys.includes("authors")
      ? { key: "authors", label: say(ctx, "Author"), type: "list" }
      : { key: "author", label: say(ctx, "Author") },
    // With several languages, a file's name gives its own.
    ...(setup.settings.languages.length > 1 ? [] : [{ key: "lang", label: say(ctx, "Language") }]),
    ...postFieldsOf(setup).filter(
      (field) => folder === undefined || inSlashes(folder).startsWith(inSlashes(field.folder ?? "")),
    ),
  ];
  return [...new Map(all.map((field) => [field.key.toLowerCase(), field])).values()];
}

/** Nothing, for a value that the field cannot hold. The field is then not shown, and the value stays. */
function textIn({ type }: PostField, value: MetaValue | undefined): string | undefined {
  if (value === undefined) return "";
  if (type === "list") return [value].flat().some(isMap) ? undefined : listText(listOf(value));
  if (typeof value !== "string" || value.trim().includes("\n")) return undefined;
  if (type === "boolean") return isYes(value) ? "true" : isNo(value) ? "false" : undefined;
  if (type === "number" && Number.isNaN(Number(value))) return undefined;
  return type === "date" && !/^(\d{4}-\d\d-\d\d)?$/.test(value) ? undefined : value.trim();
}

export function valuesIn(fields: readonly PostField[], meta: Meta): Record<string, string> {
  const pairs = fields.map((field) => [field.key, textIn(field, meta[field.key.toLowerCase()])]);
  return Object.fromEntries(pairs.filter(([, text]) => text !== undefined));
}

export function fieldValue(
  { key, label = key, type, choices = [] }: PostField,
  typed: string,
  { setup }: Editing,
): Value {
  const text = typed.trim();
  if (text === "") return undefined;
  if (type === "list") return itemsOf(text).length > 0 ? itemsOf(text) : undefined;
  if (type === "boolean") return isYes(text);
  if (type === "date") return dateOf(text, setup).slice(0, 10);
  if (type === "choice" && !choices.includes(text))
    throw new Refusal(422, "BadChoice", label, choices.join(", "));
  if (type !== "number") return text;
  if (!/^-?\d+(\.\d+)?$/.test(text)) throw new Refusal(422, "BadNumber", label);
  return Number(text);
}

export function dateOf(typed: string, { isoDate, parseDate }: Editing["setup"]): string {
  try {
    return isoDate(parseDate(typed));
  } catch (error) {
    throw new HttpError(422, (error as Error).message);
  }
}
