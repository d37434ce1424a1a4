import type { Meta } from "blosxom-ts";
import { isNo, isYes, textOf } from "blosxom-ts/kit";

/** Each site's code names its own key for the date, such as `publishedAt`. The surest come first. */
const DATE_KEYS = [/pub/, /date|creat|time|post|writ|upload|add|releas/];
const OTHER_DATE = /updat|mod|edit|last|expir|end|revis/;

export function dateIn(meta: Meta): string | undefined {
  const dates = Object.keys(meta).filter(
    (key) =>
      !OTHER_DATE.test(key) &&
      /^[\p{L}\d ,./:+-]{0,30}(\d{4}|\d\/\d)[\w ,./:+()年月日년월일-]*$/u.test(textOf(meta[key]) ?? ""),
  );
  const [key] = DATE_KEYS.flatMap((pattern) => dates.filter((each) => pattern.test(each)));
  return key && textOf(meta[key]);
}

/** The day in a path such as `2020/01/02/tea.md` or `20200102-tea.md`. */
export const dayIn = (file: string): string | undefined =>
  /\d{4}-\d\d-\d\d/.exec(file)?.[0] ??
  /(?<!\d)((?:19|20)\d\d)(\/?)(0[1-9]|1[0-2])\2([0-2]\d|3[01])(?!\d)/
    .exec(file)?.[0]
    .replace(/^(....)\/?(..)\/?/, "$1-$2-");

/** Each site's code also has its own way to hold a post back, such as `visible: false`. */
export const isHeldBack = (meta: Meta, publishedBy: string | undefined): boolean =>
  (publishedBy !== undefined && !isYes(meta[publishedBy.toLowerCase()])) ||
  Object.keys(meta).some((key) =>
    /^(is_?)?(pub|online|visible|show|display|enabled?|active|listed|live|ready|released?|done|finished|completed?)$/.test(
      key,
    )
      ? isNo(meta[key])
      : /^(is_?)?(disabled?|excluded?|skip|invisible)$/.test(key) && isYes(meta[key]),
  );

/** The frameworks pass over a name that starts with an underscore. */
export const isPostFile = (file: string): boolean =>
  /\.(mdx?|mdoc|markdown)$/i.test(file) && !/(^|\/)(_[^/]*|404\.\w+)$/.test(file);

/** Such a file is a post only if it has front matter. */
export const isRepositoryFile = (file: string): boolean =>
  /(^|\/)(readme|license|changelog|contributing|claude|agents)\.\w+$/i.test(file);

/** Next.js has `page.mdx` where others have `index.mdx`. */
export const nameOf = (file: string): string => file.replace(/(?<=^|\/)page(?=\.mdx?$)/, "index");
