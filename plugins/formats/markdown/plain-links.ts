import type { MarkdownIt } from "markdown-it";

/** A pasted picture, or a plain web address. Neither holds anything that needs encoding. */
const PLAIN = /^(data:image\/\w+;base64,[\w+/=]*|https?:\/\/[a-z\d.-]{1,63}\/[\w/.#?=&~+-]*)$/;

/** markdown-it encodes an address letter by letter, so a picture of 10 MB would take 430 MB of memory, and not 80. */
export function plainLinks(parser: MarkdownIt): void {
  const normalize = parser.normalizeLink.bind(parser);
  parser.normalizeLink = (url) => (PLAIN.test(url) ? url : normalize(url));
}
