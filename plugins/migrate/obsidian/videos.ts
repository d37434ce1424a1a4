// A video on another host, which Obsidian writes as a picture.
import { mediaTypeOf } from "blosxom-ts/kit";
import { literal, SIZE } from "./media.ts";
import type { Link } from "./syntax.ts";

const YOUTUBE = /^((www|m|music)\.)?youtube(-nocookie)?\.com$|^youtu\.be$/;
const VIMEO = /^((www|player)\.)?vimeo\.com$/;
const CALL = /<video-call n="(\d+)">(.*?)<\/video-call>/gs;

/** From `90`, `90s` or `1m30s`. */
function secondsOf(time: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(time) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

/** The name and the arguments of the shortcode that plays an address. */
function shortcodeFor({ hostname, pathname, searchParams, hash }: URL): string | undefined {
  if (VIMEO.test(hostname)) {
    const [, id, secret = searchParams.get("h")] =
      /^(?:\/video|\/channels\/[\w-]+|\/groups\/[\w-]+\/videos)?\/(\d+)(?:\/(\w+))?\/?$/.exec(pathname) ?? [];
    return id && `vimeo "${id}${secret && /^\w+$/.test(secret) ? `/${secret}` : ""}"`;
  }
  const inPath =
    hostname === "youtu.be" ? /^\/([^/]+)/ : /^\/(?:embed|shorts|live|v)\/(?!videoseries)([^/]+)/;
  const id = inPath.exec(pathname)?.[1] ?? searchParams.get("v") ?? "";
  const start = secondsOf(searchParams.get("t") ?? searchParams.get("start") ?? hash.replace(/^#t=/, ""));
  return /^[\w-]+$/.test(id) ? `youtube "${id}"${start ? ` start="${start}"` : ""}` : undefined;
}

/**
 * The videos of one post. Their players come from the shortcodes, which run only in the post's own text. So an
 * embedded note's calls are put there too, and each player is moved to its place afterwards.
 */
export class Videos {
  /** By number: a link, until the shortcode has given a player. */
  readonly #shown: string[] = [];
  #calls = "";

  /** What takes the place of a picture, or nothing if it is a picture. */
  add({ markdown, label = "" }: Link): string | undefined {
    const url = URL.parse(markdown?.href.replace(/^<|>$/g, "") ?? "");
    if (!url || !/^https?:$/.test(url.protocol)) return undefined;
    const [size = "", width] = SIZE.exec(label) ?? [];
    const title = label
      .slice(0, label.length - size.length)
      .replaceAll("\\", "")
      .replace(/\s+/g, " ")
      .trim();
    const anchor = `<a href="${literal(url.href)}">${literal(title || url.href)}</a>`;
    if (!YOUTUBE.test(url.hostname) && !VIMEO.test(url.hostname)) {
      const [element] = /^(audio|video)(?=\/)/.exec(mediaTypeOf(url.pathname)) ?? [];
      return (
        element &&
        `<${element} src="${literal(url.href)}" controls preload="none"${width ? ` width="${width}"` : ""}>${anchor}</${element}>`
      );
    }
    const shortcode = shortcodeFor(url);
    // A channel or a playlist has no player.
    if (!shortcode) return mediaTypeOf(url.pathname).startsWith("image/") ? undefined : anchor;
    const n = this.#shown.push(`<p>${anchor}</p>`) - 1;
    this.#calls += `<video-call n="${n}">{{< ${shortcode}${title && ` title=${JSON.stringify(title)}`} >}}</video-call>`;
    return `<span data-video="${n}"></span>`;
  }

  /** The calls that are not yet in the post's text. */
  takeCalls(): string {
    const calls = this.#calls;
    this.#calls = "";
    return calls;
  }

  /** Takes the players out of the post's HTML. A call is still as typed if the blog has no shortcodes. */
  collect(markup: string): string {
    if (this.#shown.length === 0) return markup;
    return markup.replace(CALL, (_, n: string, made: string) => {
      if (!made.startsWith("{{")) this.#shown[Number(n)] = made;
      return "";
    });
  }

  playerOf(n: number): string {
    return this.#shown[n] ?? "";
  }
}
