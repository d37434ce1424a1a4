import fs from "node:fs";
import path from "node:path";

/** The folder of the posts and pages, which is the root if a repository holds only that. */
export function sourceOf(root: string, named = "source"): string {
  const usual = path.join(root, named);
  return !fs.existsSync(usual) && fs.existsSync(path.join(root, "_posts")) ? root : usual;
}
