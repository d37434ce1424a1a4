// Files that only hidden posts use, and that are public because they lie in a shared folder.
import { readText } from "../../core/content/files/decode.ts";
import { fileFactsOf } from "../../core/content/index/file-facts.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import type { Problem } from "../../core/content/types.ts";
import { type FileFacts, namer, publicUsers } from "../../core/content/visibility/hidden-files.ts";
import type { Site } from "../../core/request/site.ts";

/** The public files that only hidden posts name, each with one of those. The config or another site may link to them. */
function exposedFiles(facts: FileFacts, hidden: ReadonlyMap<string, unknown>): Map<string, string> {
  const namedBy = namer(facts);
  const exposed = new Map<string, string>();
  for (const post of facts.posts.filter(({ audiences }) => audiences)) {
    const { exactly, nearly } = namedBy(post);
    for (const file of [...exactly, ...nearly])
      if (!hidden.has(file) && facts.files.includes(file)) exposed.set(file, post.file);
  }
  for (const user of publicUsers(facts, (file) => hidden.has(file))) {
    if (exposed.size === 0) break;
    for (const file of namedBy(user).exactly) exposed.delete(file);
  }
  return exposed;
}

export function exposedFileWarnings({ settings, registry }: Site, snapshot: Snapshot): Problem[] {
  const { index, sources, flavours, built } = snapshot;
  const facts = fileFactsOf(index, { sources, flavours }, settings, registry, (path) =>
    readText(path, settings.legacyEncoding),
  );
  return [...exposedFiles(facts, built.hiddenFiles)].map(([file, post]) => ({
    file: post,
    severity: "warning",
    kind: "Public files of hidden posts",
    message: `${file} is public, although only hidden posts use it. To hide it, move it into this post's folder.`,
  }));
}
