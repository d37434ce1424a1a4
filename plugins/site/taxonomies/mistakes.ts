// What an author meant for a taxonomy, and typed otherwise.
import type { Entry, Problem } from "blosxom-ts";
import { categoryOf, textOf } from "blosxom-ts/kit";
import type { Declared } from "./options.ts";

export function mistakesIn(entry: Entry, source: string, { key, path, ordered }: Declared): Problem[] {
  const { file, meta, name, folder } = entry;
  const warning = (message: string, typed?: string): Problem => {
    const at = typed ? source.search(new RegExp(`^${typed}\\s*[:=]`, "im")) : -1;
    return {
      file,
      line: at < 0 ? undefined : source.slice(0, at).split("\n").length,
      severity: "warning",
      message,
    };
  };
  const [part, authors] = [textOf(meta.part), textOf(meta.authors)];
  const isAtTerm = `/${categoryOf(entry)}/` === decodeURIComponent(path) && entry.dateSource === "mtime";
  const own = `${name === "index" ? folder : `${folder}/${name}`}/_index.md`;
  return [
    ordered &&
      key in meta &&
      part !== undefined &&
      Number.isNaN(Number(part)) &&
      warning(`The part "${part}" is no number, so the date decides. Write it in digits.`, "part"),
    key === "authors" &&
      authors?.includes(",") === true &&
      warning(`"${authors}" is read as one name. For several, write authors: [${authors}].`, "authors"),
    isAtTerm && warning(`This is read as a post. If it is meant as a term's own text, move it to ${own}.`),
  ].filter((found) => found !== false);
}
