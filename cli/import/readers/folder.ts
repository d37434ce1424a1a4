import path from "node:path";
import type { Found, Reader } from "../found.ts";
import { oldBlog, postsWith } from "./classic/blog.ts";
import { carryBodies, carryRst, guessMarkup } from "./classic/bodies.ts";
import { carryComments } from "./classic/old-comments.ts";
import { indexedDates, stampedDates } from "./classic/old-dates.ts";
import { guessExtension, guessFolder, postsAmong } from "./classic/posts.ts";
import { Tree, textOf } from "./classic/tree.ts";
import { carryWebRoot } from "./classic/web-root.ts";

/** No engine says whether a folder of that name was published, so it is not. */
function hideDrafts(found: Found, files: readonly string[]): void {
  const names = files.map((file) => path.relative(found.entries, file).replaceAll(path.sep, "/"));
  const folders = [...new Set(names.flatMap((name) => /^(?:.*?\/)?drafts?(?=\/)/i.exec(name) ?? []))];
  if (folders.length === 0) return;
  found.options.drafts = { folders };
  found.notes.push(
    `The posts in ${folders.join(", ")} are drafts. To publish them, take drafts out of the config.`,
  );
}

/** Posts with no engine's settings or templates. */
export const folder: Reader = {
  name: "a folder of posts",
  recognises: () => true,
  read({ root, entries: given, fromOut }) {
    const tree = new Tree(root);
    const all = tree.filesIn(given ?? root);
    const guessed = guessExtension(all) ?? "txt";
    // Without any other sign, only these are surely classic entries.
    const isClassic =
      /^(txt|text|blog|blx|bxm|entry|post)$/.test(guessed) && postsAmong(all, guessed).length > 0;
    const entries = given ?? ((isClassic && guessFolder(tree, guessed)) || root);
    const state = ["state", "plugins/state"].flatMap((name) =>
      tree.filesIn(path.join(path.dirname(root), name)),
    );
    const files = [...new Set([...tree.files, ...all, ...state])];
    const found: Found = {
      entries,
      settings: isClassic && guessed !== "txt" ? { fileExtension: guessed } : {},
      options: {},
      plugins: {},
      carried: [],
      notes: [],
      dates: new Map([...indexedDates(files), ...stampedDates(textOf(path.join(entries, "timestamps")), [])]),
    };
    hideDrafts(found, tree.filesIn(entries));
    if (!isClassic) return found;
    const blog = oldBlog(tree, found, fromOut);
    carryBodies(blog, guessMarkup(blog));
    // Pyblosxom's own header lines show that such files have their title on line 1.
    if (postsWith(blog, /^.*\n#[a-z]+ /).length > 0) carryRst(blog, "html");
    carryWebRoot(blog, [], []);
    const [writebacks = [], items = []] = [".wb", ".cmt"].map((ending) =>
      files.filter((file) => file.endsWith(ending)),
    );
    if (items.length > 0) carryComments(blog, items, "xml");
    else carryComments(blog, writebacks, "writeback");
    return found;
  },
};
