/**
 * Text as part of an address, in any script.
 * @example slugify("Tea & cake") // "tea-cake"
 */
export const slugify = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s._-]/gu, "")
    .trim()
    .replace(/\s+/g, "-");

/**
 * The id that Markdown gives a heading. It is GitHub's, so that links written there keep working.
 * @example headingSlug("Tea & cake") // "tea--cake"
 */
export const headingSlug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-") || "section";

/**
 * Text as a name of letters, digits and dashes, which every disk and host takes.
 * @example fileNameOf("Crème brûlée!", "post") // "creme-brulee"
 */
export function fileNameOf(text: string, fallback: string, length = 60): string {
  const plain = text
    .normalize("NFD")
    // In other scripts such a mark makes another letter, as in й and ї.
    .replace(/(?<=\p{sc=Latin})[\u0300-\u036f]+|['’]/gu, "")
    .normalize()
    .toLowerCase();
  const name = [...plain.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")]
    .slice(0, length)
    .join("")
    .replace(/^-|-$/g, "");
  // These names mean something else to the blog, or to Windows.
  return /^(index|404|500|con|prn|aux|nul|com\d|lpt\d)$/.test(name) ? `post-${name}` : name || fallback;
}
