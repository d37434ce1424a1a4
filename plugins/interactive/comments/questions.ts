import type { Entry } from "blosxom-ts";
import { digestOf, type FormField, isMap, isNo, isYes, listOf, textOf } from "blosxom-ts/kit";

/** A post takes comments unless it says no. A page takes them only if it says yes, and is then a guest book. */
export function stateOf({ meta, status }: Entry): "open" | "closed" | "none" {
  if (isNo(meta.comments) || textOf(meta.comments) === "closed" || isYes(meta.nocomments)) return "closed";
  return status !== "page" || isYes(meta.comments) || textOf(meta.comments) === "open" ? "open" : "none";
}

/** From `questions:` in the front matter: a list of labels, or labels by name. */
export function questionsOf({ meta }: Entry): FormField[] {
  const { questions } = meta;
  const named = isMap(questions)
    ? Object.entries(questions).map(([name, label]) => [name, textOf(label) ?? name])
    : listOf(questions).map((label) => ["", label]);
  return named.map(([name = "", label = ""]) => ({
    name: /^[a-z][\w-]*$/i.test(name) ? name : `q${digestOf(Buffer.from(label)).slice(0, 6)}`,
    label,
    type: /\be-?mail\b/i.test(`${name} ${label}`) ? "email" : "text",
  }));
}
