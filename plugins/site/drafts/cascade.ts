import type { Meta } from "blosxom-ts";
import { isMap, isNo, isYes, textOf } from "blosxom-ts/kit";

/** Whether what Hugo's `cascade` hands down keeps posts off the site. */
export function hidesPosts({
  draft,
  headless,
  _build,
  build = _build,
  _target,
  target = _target,
}: Meta): boolean {
  const isForLists = isMap(target) && /^(home|section|taxonomy|term)$/.test(textOf(target.kind) ?? "");
  const isUnbuilt =
    isYes(headless) ||
    (isMap(build) && (isNo(build.render) || /^(never|link)$/.test(textOf(build.render) ?? "")));
  return isYes(draft) || (isUnbuilt && !isForLists);
}
