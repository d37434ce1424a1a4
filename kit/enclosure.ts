import { absoluteLink } from "../core/content/body/links.ts";
import { isMap, textOf, textsIn } from "../core/content/files/front-matter/values.ts";
import { derive, htmlToText, type Story } from "../core/plugin/api.ts";
import { mediaTypeOf } from "./media-type.ts";

const ENDING = /\.(?:aac|flac|m4a|mp3|oga|ogg|opus|wav)(?=["'\s>])/i;
const AUDIO = new RegExp(`\\s(?:href|src)=["']?([^"'\\s<>]+${ENDING.source})`, "gi");
/** Apple Podcasts takes no other sound. */
const PREFERRED = /\.(mp3|m4a)$/i;

export interface Enclosure {
  url: string;
  type: string;
  length: number;
}

const sizeOf = derive("file size", ({ index }, file: string) => index.others.get(file)?.size);

/**
 * The file that the front matter names, or else the first MP3 or M4A that the post links to, or else its first sound.
 * @example const sound = enclosureOf(ctx, story)?.url
 */
export function enclosureOf(
  ctx: Parameters<typeof absoluteLink>[0],
  { entry, body }: Pick<Story, "entry" | "body">,
): Enclosure | undefined {
  const sounds = ENDING.test(body) ? Array.from(body.matchAll(AUDIO), ([, url = ""]) => url) : [];
  const linked = sounds.find((url) => PREFERRED.test(url)) ?? sounds[0];
  const all = [entry.meta.enclosure ?? entry.meta.audio ?? []].flat();
  const given = all.find((each) => textsIn(each, "url", "src").some((url) => PREFERRED.test(url))) ?? all[0];
  // WordPress writes the address, length and type on three lines.
  const [named, size, type] = isMap(given)
    ? [["url", "src", "href", "file", "path"], ["length", "size", "bytes"], ["type"]].map(
        (keys) => textsIn(given, ...keys)[0],
      )
    : (textOf(given)?.split(/\s*\n\s*/) ?? []);
  const typed = named ?? (linked && htmlToText(linked));
  if (!typed) return undefined;
  const url = absoluteLink(ctx, entry, typed);
  const path = url.replace(/[?#].*/s, "");
  const own = path.startsWith(`${ctx.request.base}/`)
    ? process.getBuiltinModule("node:querystring").unescape(path.slice(`${ctx.request.base}/`.length))
    : "";
  const length = sizeOf(ctx, own.normalize()) ?? (Number(textOf(entry.meta.enclosure_length) ?? size) || 0);
  const stated = textOf(entry.meta.enclosure_type) ?? type;
  return { url, type: stated?.includes("/") ? stated : mediaTypeOf(path), length };
}
