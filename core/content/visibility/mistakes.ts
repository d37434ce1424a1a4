// Doubt hides: keys that may have been meant as `visibleTo`.
import { isNo, isYes, listOf } from "../files/front-matter/values.ts";
import type { Meta, Report } from "../types.ts";
import { audienceNames } from "./audiences.ts";

/** A blog may use these for something else, as in `audience: beginners`. */
const NEAR_KEY = /^(audiences?|only[-_ ]?for|visibility)$/;
/** And these most often does, so they are passed over in silence unless they name an audience. */
const FAR_KEY =
  /^(for|only|access|readers|members|(view|read)able[-_ ]?(by|to)|restrict(ed)?([-_ ]?to)?|shared?[-_ ]?with|show[-_ ]?to|allow(ed)?)$/;
const EVERYBODY = /^(public|all|everyone|everybody|visible)$/;

/** Whether a file has a line such as `audience: family`, while some post or folder is for the family. */
export function namesAudience(
  { file, meta }: { file: string; meta: Meta },
  audiences: ReadonlySet<string>,
  report: Report,
  result: string,
): boolean {
  let hides = false;
  for (const key in meta) {
    const value = meta[key];
    if (!(NEAR_KEY.test(key) || FAR_KEY.test(key)) || isYes(value) || isNo(value)) continue;
    const names = audienceNames(listOf(value).flatMap((item) => item.split(",")));
    const cure = `To keep it for some readers, write "visibleTo". Otherwise rename the key.`;
    if (names.every((name) => EVERYBODY.test(name))) continue;
    if (names.some((name) => audiences.has(name))) {
      hides = true;
      const message = `"${key}" seems to be meant as an audience, so ${result}. ${cure}`;
      report({ file, key, severity: "error", message });
    } else if (NEAR_KEY.test(key)) {
      const message = `This is public, since "${key}" does not hide a post. ${cure}`;
      report({ file, key, severity: "warning", message });
    }
  }
  return hides;
}
