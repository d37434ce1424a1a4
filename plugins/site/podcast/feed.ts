// The elements that Apple Podcasts and Podcasting 2.0 read.
import { createHash } from "node:crypto";
import { type Context, escapePath, escapeXml, type Markup, raw, type Story } from "blosxom-ts";
import {
  absoluteLink,
  authorsOf,
  blogNameOf,
  coverOf,
  enclosureOf,
  folderPath,
  textOf,
} from "blosxom-ts/kit";
import { fieldsIn, transcriptsIn } from "./episode.ts";
import { durationOf } from "./files.ts";
import type { Show } from "./options.ts";
import { checkChannel, checkEpisode } from "./requirements.ts";

const NAMESPACES = {
  itunes: "http://www.itunes.com/dtds/podcast-1.0.dtd",
  podcast: "https://podcastindex.org/namespace/1.0",
};

/** Podcasting 2.0's namespace for UUIDs. */
const UUID_SPACE = "ead4c236bf5858c6a2c6a6b28d128cb6";

/** A version 5 UUID of the feed's address, without its scheme and final slashes. */
function guidOf(feed: string): string {
  const bytes = createHash("sha1")
    .update(UUID_SPACE, "hex")
    .update(feed.replace(/^\w+:\/\/|\/+$/g, ""))
    .digest();
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x50, 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return bytes.toString("hex", 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const element = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;
const lines = (all: readonly (string | false | undefined)[]): Markup =>
  raw(all.map((line) => (line ? `${line}\n` : "")).join(""));

/** Adds the namespaces that a head's `<rss>` lacks. */
export function withNamespaces(head: string): string {
  const missing = Object.entries(NAMESPACES).filter(([name]) => !head.includes(`xmlns:${name}=`));
  return head.replace(/<rss\b/, `<rss${missing.map(([name, url]) => ` xmlns:${name}="${url}"`).join("")}`);
}

function category(typed: string): string {
  const [main = "", sub] = typed
    .split("/")
    .map((name) => `<itunes:category text="${escapeXml(name.trim())}"`);
  return sub ? `${main}>${sub}/></itunes:category>` : `${main}/>`;
}

export async function channelOf(ctx: Context, show: Show): Promise<Markup> {
  const artwork = URL.canParse(show.artwork) ? show.artwork : ctx.url(escapePath(show.artwork));
  await checkChannel(ctx, show, artwork);
  const author = show.author ?? blogNameOf(ctx);
  return lines([
    `<itunes:image href="${escapeXml(artwork)}"/>`,
    ...[show.category].flat().map(category),
    element("itunes:explicit", String(show.explicit === true)),
    element("itunes:author", author),
    element("itunes:type", show.serial ? "serial" : "episodic"),
    show.email &&
      `<itunes:owner>${element("itunes:name", author)}${element("itunes:email", show.email)}</itunes:owner>`,
    element("podcast:guid", show.guid ?? guidOf(ctx.url(`${folderPath(show.folder)}index.rss`))),
    element("podcast:locked", show.locked ? "yes" : "no"),
  ]);
}

export async function itemOf(ctx: Context, story: Story, show: Show): Promise<Markup> {
  const { entry, text } = story;
  const file = enclosureOf(ctx, { entry, body: text.body });
  if (file) await checkEpisode(ctx, story, file, show);
  const duration = file && !textOf(entry.meta.duration) && (await durationOf(ctx, file.url));
  // Only a picture that the front matter names: one from the text is unlikely to be square.
  const artwork = coverOf(ctx, entry, undefined);
  const authors = authorsOf(entry).join(", ");
  return lines([
    ...fieldsIn(entry.meta).map(({ field, value }) => value && element(`itunes:${field.element}`, value)),
    duration ? element("itunes:duration", String(duration)) : undefined,
    authors && element("itunes:author", authors),
    artwork && /\.(jpe?g|png)($|\?)/i.test(artwork) && `<itunes:image href="${escapeXml(artwork)}"/>`,
    ...transcriptsIn(entry.meta).map(({ href, type }) => {
      const url = absoluteLink(ctx, entry, href);
      // A classic entry is a .txt file, and a page on the web.
      const served = /\.html?$|\/$/.test(url) ? "text/html" : type;
      return `<podcast:transcript url="${escapeXml(url)}" type="${served}"${/vtt|subrip/.test(type) ? ' rel="captions"' : ""}/>`;
    }),
  ]);
}
