// What the browser fetches to search a static site.
import fs from "node:fs";
import { type Context, derive, type Setup } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { packageFile } from "blosxom-ts/kit";
import { countOfPosts, partsOf, readDocuments, searched, termsOfSegment } from "./corpus.ts";
import {
  countOfFiles,
  countOfParts,
  countOfSegments,
  PART_SIZE,
  SEGMENT_PARTS,
  STEMMER_PATH,
  TEXTS_PER_FILE,
  termsPath,
  textsPath,
  upTo,
  wordsPath,
} from "./layout.ts";
import { stemmerFile } from "./stemmers.ts";

const paths = derive("search paths", (blog) => {
  const posts = countOfPosts(blog);
  return [
    ...upTo(Math.ceil(posts / TEXTS_PER_FILE)).map(textsPath),
    ...upTo(countOfSegments(posts)).flatMap((segment) =>
      upTo(countOfFiles(posts, segment)).map((file) => termsPath(segment, file)),
    ),
    ...upTo(countOfSegments(posts)).map(wordsPath),
    ...(stemmerFile(blog.settings.language) ? [STEMMER_PATH] : []),
  ].map((path) => blog.settings.languagePath + path);
});

function sendScript(ctx: Context, name: string): void {
  new Header(ctx.header).type("text/javascript");
  ctx.output = fs.readFileSync(packageFile(`dist/${name}`));
}

export function sendJson(ctx: Context, value: unknown): void {
  new Header(ctx.header).type("application/json");
  ctx.output = JSON.stringify(value);
}

async function sendTexts(ctx: Context): Promise<void> {
  sendJson(ctx, await readDocuments(ctx, ctx.route.entries));
  // A build makes this file along with its posts' pages, so here their part is indexed while its texts are in memory.
  const parts = (Number(ctx.route.params.number) * TEXTS_PER_FILE) / PART_SIZE;
  if (ctx.settings.mode === "build" && Number.isInteger(parts)) await partsOf(ctx, parts - 1, parts);
}

async function sendTerms(ctx: Context): Promise<void> {
  const [start = 0, end = 0, file, files = 1] = ["start", "end", "file", "files"].map((name) =>
    Number(ctx.route.params[name]),
  );
  const parts = await partsOf(ctx, start, end);
  sendJson(
    ctx,
    parts.map((buckets) => buckets.filter((_, bucket) => bucket % files === file).join("")),
  );
}

export function addStaticFiles({ route }: Setup): void {
  route({
    match: "/search/client.js",
    cacheable: true,
    answer: (ctx) => sendScript(ctx, "search-client.js"),
  });
  route({
    match({ path, settings }) {
      const file = path === STEMMER_PATH && stemmerFile(settings.language);
      return file ? { kind: "search-data", params: { file } } : undefined;
    },
    cacheable: true,
    answer: (ctx) => sendScript(ctx, ctx.route.params.file ?? ""),
  });
  route({
    match({ path, index }) {
      const segment = Number(/^\/search\/words-([1-9]\d*)\.json$/.exec(path)?.[1]) - 1;
      const exists = segment >= 0 && segment < countOfSegments(countOfPosts(index));
      return exists ? { kind: "search-data", params: { segment: `${segment}` } } : undefined;
    },
    cacheable: true,
    answer: async (ctx) => sendJson(ctx, await termsOfSegment(ctx, ctx.route.params.segment ?? "")),
  });
  route({
    match({ path, index }) {
      const number = Number(/^\/search\/part-([1-9]\d*)\.json$/.exec(path)?.[1]);
      const entries = number
        ? searched(index).slice((number - 1) * TEXTS_PER_FILE, number * TEXTS_PER_FILE)
        : [];
      return entries.length > 0
        ? { kind: "search-data", entries, params: { number: `${number}` } }
        : undefined;
    },
    cacheable: true,
    answer: sendTexts,
    sitemap: false,
    urls: (index) => paths(index),
  });
  route({
    match({ path, index }) {
      const found = /^\/search\/terms-([1-9]\d*)-([1-9]\d*)\.json$/.exec(path);
      if (!found) return undefined;
      const [posts, segment, file] = [countOfPosts(index), Number(found[1]) - 1, Number(found[2]) - 1];
      const [start, files] = [segment * SEGMENT_PARTS, countOfFiles(posts, segment)];
      const end = Math.min(start + SEGMENT_PARTS, countOfParts(posts));
      // In the route, so that a new post leaves the files of other segments as they are.
      const params = { start: `${start}`, end: `${end}`, file: `${file}`, files: `${files}` };
      return start < end && file < files ? { kind: "search-data", params } : undefined;
    },
    cacheable: true,
    answer: sendTerms,
  });
}
