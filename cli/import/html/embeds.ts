// Players and galleries, as the blog's own shortcodes.
import { escapeHtml } from "../../../index.ts";
import { Placeholders } from "../../../kit/index.ts";

/** Until the Markdown is written, a placeholder stands for a shortcode, so that nothing escapes it. */
export const SHORTCODES = new Placeholders("wp");
const IN_PARAGRAPH = new RegExp(`(?:<p>)?(${SHORTCODES.pattern.source})(?:</p>)?`, "g");
const marked = (shortcode: string): string => `\n<p>${SHORTCODES.of(shortcode)}</p>\n`;

export const withShortcodes = (text: string): string =>
  SHORTCODES.replace(text.replace(IN_PARAGRAPH, "$1"), (shortcode) => `{{< ${shortcode} >}}`);

export const gallery = (figures: readonly string[]): string =>
  marked("gallery") + figures.join("\n") + marked("/gallery");

export const linkTo = (address: string): string =>
  `<a href="${escapeHtml(address)}">${escapeHtml(address)}</a>`;

export const player = (kind: string, address: string, poster?: string): string =>
  `<figure><${kind} controls preload="metadata" src="${escapeHtml(address)}"${poster ? ` poster="${escapeHtml(poster)}"` : ""}></${kind}></figure>`;

/** Nothing, for an address that has no player here. */
export function embedOf(address: string): string | undefined {
  const youtube =
    /^https?:\/\/(?:\w+\.)?(?:youtu\.be\/|youtube\.com\/(?:watch\?(?:[^#]{0,200}&)?v=|(?:embed|shorts|live|v)\/))([\w-]+)/.exec(
      address,
    )?.[1];
  const start = /[?&#](?:t|start)=(\d+)s?(?:&|$)/.exec(address)?.[1];
  if (youtube) return marked(start ? `youtube id="${youtube}" start="${start}"` : `youtube ${youtube}`);
  const vimeo = /^https?:\/\/(?:\w+\.)?vimeo\.com\/(?:video\/|channels\/\w+\/)?(\d+(?:\/\w+)?)/.exec(
    address,
  )?.[1];
  if (vimeo) return marked(`vimeo ${vimeo}`);
  if (/^http\S+\.(mp3|m4a|ogg|wav|flac)$/i.test(address)) return player("audio", address);
  return /^http\S+\.(mp4|m4v|webm|ogv)$/i.test(address) ? player("video", address) : undefined;
}
