// Writes an entry for each post of an export.
import fs from "node:fs";
import path from "node:path";
import { fileNameOf, groupBy } from "../../../kit/index.ts";
import { create } from "../../scaffold.ts";
import type { Found } from "../found.ts";
import { frontMatterText } from "../front-matter.ts";
import { elementsIn, type Node } from "../html/dom.ts";
import { type Converted, toMarkdown } from "../html/markdown.ts";
import { blocksLine, keptLine, someOf } from "../report.ts";
import { isPublic, type Post } from "./post.ts";
import type { Copies, Uploads } from "./uploads.ts";

type Relink = (address: string, isShown: boolean) => string;

const ENDINGS = [".md", ".html", "/index.md", "/index.html"];

function relinkAll(nodes: Node[], relink: Relink): Node[] {
  for (const { name, attribs } of elementsIn(nodes)) {
    const isMedia = /^(img|audio|video|source)$/.test(name);
    for (const key of ["href", "src", "poster", "data"])
      if (attribs[key]) attribs[key] = relink(attribs[key], isMedia);
    if (attribs.srcset)
      attribs.srcset = attribs.srcset.replace(/(?<=^|,\s)\S+/g, (each) => relink(each, false));
    if (attribs.style)
      attribs.style = attribs.style.replace(/(?<=url\(["']?)[^"'()]+/g, (each) => relink(each, true));
  }
  return nodes;
}

async function convert(post: Post, relink: Relink, note: (line: string) => void): Promise<Converted> {
  try {
    return await toMarkdown(relinkAll(post.bodyOf(post.html, note), relink));
  } catch (error) {
    // Thousands of tags that are never closed overflow the stack.
    if (!(error instanceof RangeError)) throw error;
    note("HTML that is nested too deeply is as the export has it, in FILES. Correct its links and pictures.");
    return { text: post.html, extension: "html", blocks: 1, htmlBlocks: 1 };
  }
}

function headOf(post: Post, image: string | undefined): string {
  const { title, date, state, visibleTo } = post;
  return frontMatterText({
    title,
    date,
    publishDate: post.isPage && state === "scheduled" && date,
    draft: state === "draft" && "true",
    visibleTo: visibleTo.length === 1 ? visibleTo[0] : visibleTo,
    image,
    ...post.fields,
    permalink: post.path.replace(/[%?#]/g, encodeURIComponent),
  });
}

/** Without an extension, and unlike all that are `taken`. */
function nameOf({ slug, isPage, date }: Post, taken: Set<string>): string {
  const start = (isPage ? "pages/" : date ? `${date.slice(0, 10)}-` : "") + fileNameOf(slug, "post");
  let name = start;
  for (let n = 2; taken.has(name); n++) name = `${start}-${n}`;
  taken.add(name);
  return name;
}

export async function writeEntries(posts: readonly Post[], uploads: Uploads, found: Found): Promise<void> {
  // A hidden post in that folder would hide the pages.
  const taken = new Set(["pages"]);
  const counts = { blocks: 0, htmlBlocks: 0 };
  const kept: string[] = [];
  const lines: { line: string; file: string }[] = [];
  for (const post of posts) {
    const [name, isHidden] = [nameOf(post, taken), !isPublic(post)];
    const notes = new Set(post.notes);
    const copies: Copies = new Map();
    const relink: Relink = (address, isShown) => uploads.addressOf(address, isShown, isHidden, copies);
    const { text, extension, blocks, htmlBlocks } = await convert(post, relink, (line) => notes.add(line));
    const head = headOf(post, post.cover && relink(post.cover, true));
    counts.blocks += blocks;
    counts.htmlBlocks += htmlBlocks;

    // A folder of its own hides a post's files along with it.
    const hasFolder = isHidden && copies.size > 0;
    const there = ENDINGS.map((end) => name + end).find((each) =>
      fs.existsSync(path.join(found.entries, each)),
    );
    const file = there ?? `${name}${hasFolder ? "/index" : ""}.${extension}`;
    if (there) kept.push(there);
    else {
      // The entry hides its files, so it comes first. The next run would keep it, so they must be whole.
      await uploads.verify(copies);
      create(path.join(found.entries, file), `${head}${text}\n`);
      await uploads.copy(copies, hasFolder ? path.join(found.entries, name) : undefined);
    }

    if (post.visibleTo.length > 0 && post.state !== "draft")
      notes.add(
        "For some readers only, and now hidden as a whole: FILES. Remove a post's visibleTo line to publish it, or give its readers a login.",
      );
    if (text.includes("\uFFFD"))
      notes.add("The export has damaged characters in FILES. Correct them by hand.");
    for (const line of notes) lines.push({ line, file });
  }
  found.carried.push(blocksLine(counts));
  if (kept.length > 0) found.notes.push(keptLine(kept));
  for (const [line, group] of groupBy(lines, (each) => [each.line]))
    found.notes.push(line.replace("FILES", () => someOf(group.map(({ file }) => file))));
  uploads.report(found);
}
