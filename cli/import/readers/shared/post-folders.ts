import path from "node:path";
import { groupBy } from "../../../../core/util/group-by.ts";
import { textAt } from "./files.ts";

/** The folders at the top in which most Markdown files have dates, the largest first. `""` is the top itself. */
export function postFolders(input: string, files: readonly string[]): string[] {
  const isDated = (file: string): boolean =>
    /\d{4}-\d\d-\d\d/.test(file) || /^date *[:=]/m.test(textAt(path.join(input, file)).slice(0, 4000));
  const groups = groupBy(
    files.filter((file) => /\.mdx?$/.test(file)),
    (file) => [
      /^(.*?(?:^|\/)_?(?:posts|blog|articles))\//.exec(file)?.[1] ?? /^([^/]+)\//.exec(file)?.[1] ?? "",
    ],
  );
  return [...groups]
    .filter(
      ([folder, all]) =>
        /(posts|blog|articles)$/.test(folder) ||
        (!/^_|pages$/.test(folder) && all.filter(isDated).length * 2 > all.length),
    )
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([folder]) => folder);
}
