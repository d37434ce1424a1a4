// How the posts were written.
import { readKeyValues } from "../../../../kit/index.ts";
import { plural } from "../../../command.ts";
import { someOf } from "../../report.ts";
import { addClassicOptions, ignore, type OldBlog, postsWith } from "./blog.ts";
import { nonPostsIn, postsAmong } from "./posts.ts";
import { below, tally } from "./tree.ts";

export type Markup = "html" | "markdown" | "rst" | "paragraphs" | "lines";

const MARKDOWN = /\]\((https?:|\/|<\$)|^ {0,3}\[[^\]\n]{1,80}\]: +\S|^#{2,4} \S|^```|\*\*\w[^*\n]{0,80}\*\*/m;
const USUAL_KEY = /^(tags?|date|categor(y|ies)|keywords|author)$/;
const OTHER_MARKUPS: readonly (readonly [string, RegExp])[] = [
  ["Textile", /^(meta-markup:|#parser) *textile|^(h[1-6]|bq)\. \S|\S":https?:\/\//im],
  ["BBCode", /\[\/(url|code|quote|img)\]/],
];

/** For a blog whose plugins are not there to say. */
export function guessMarkup(blog: OldBlog): Markup {
  const { size } = blog.posts;
  const inHtml = postsWith(blog, /<(p|br|div)\b/i).length;
  if (inHtml > size / 2) return "html";
  if (postsWith(blog, MARKDOWN).length > size / 4) return "markdown";
  return postsWith(blog, /\n.+\n\n./).length > size / 2 ? "paragraphs" : "html";
}

/** The keys of `key: value` lines right below titles. One that is rare and unusual is a sentence's first word. */
function bareKeys({ posts }: OldBlog): string[] {
  const keys = [...posts.values()].flatMap((text) => {
    const below = text.startsWith("---") ? "" : text.split("\n", 20).slice(1).join("\n");
    const lines = readKeyValues(below, { key: /#\w|meta-|([a-z][\w-]*):(?!\S)/i });
    return lines.flatMap(({ key }) => key.toLowerCase() || []);
  });
  const counts = tally(keys);
  const isCommon = (count: number): boolean => count > 2 && count > posts.size / 4;
  const hasCommonKey = counts.some(([, count]) => isCommon(count));
  return counts.flatMap(([key]) => (hasCommonKey || USUAL_KEY.test(key) ? key : []));
}

/** Pyblosxom's `.rst` entries, and with that parser its others too. */
export function carryRst(blog: OldBlog, markup: Markup): void {
  const hasFiles = postsAmong(blog.tree.filesIn(blog.found.entries), "rst").length > 0;
  const rstExtensions = [...(hasFiles ? ["rst"] : []), ...(markup === "rst" ? [blog.extension] : [])];
  if (rstExtensions.length === 0) return;
  blog.found.plugins.restructuredText = true;
  addClassicOptions(blog, { rstExtensions });
  blog.found.carried.push(`The .${rstExtensions.join(" and .")} entries are read as reStructuredText.`);
}

export function carryBodies(blog: OldBlog, markup: Markup): void {
  const { found } = blog;
  if (markup === "markdown") {
    found.options.headerLines = { markup };
    found.carried.push("The entries are read as Markdown.");
  } else if (markup === "paragraphs" || markup === "lines") {
    addClassicOptions(blog, { paragraphs: markup === "lines" ? markup : true });
    found.carried.push("Blank lines in entries make paragraphs.");
  }
  const keys = bareKeys(blog);
  if (keys.length > 0) {
    addClassicOptions(blog, { keys });
    found.carried.push(`The header lines ${someOf(keys)}.`);
  }
  const withCommas = postsWith(blog, /^(#|meta-)?tags:? .*,/im).length;
  if (postsWith(blog, /^(meta-)?tags: +[^\s,]+ +[^\s,]+ +[^,\n]+$/im).length > 4 * withCommas)
    found.options.tags = { splitOnSpaces: true };
  if (postsWith(blog, /<\$[\w:]+ ?\/>|((href|src)=["']?|\]\()\$(blosxom::)?url\b/).length > 0) {
    addClassicOptions(blog, { variables: true });
    found.carried.push("Variables in bodies, such as <$url />.");
  }
  if (postsWith(blog, /<(pre|code)\b[^<>]{0,80}>\s{0,9}<!\[CDATA\[/).length > 0)
    addClassicOptions(blog, { cdata: true });
  if (postsWith(blog, /\[\[!meta date="/).length > 0) {
    addClassicOptions(blog, { metaDirectives: true });
    found.carried.push("The dates in [[!meta]] directives.");
  }
  const generated = postsWith(blog, /^\$[a-z_]+::\w+$/m).map((file) => below(found.entries, file));
  if (generated.length > 0)
    found.notes.push(
      `A plugin's variable stands in the body of ${someOf(generated)}, and is shown as typed. Write what it stood for.`,
    );
  for (const [name, pattern] of OTHER_MARKUPS) {
    const files = postsWith(blog, pattern).map((file) => below(found.entries, file));
    if (files.length > 0)
      found.notes.push(
        `${name} is not read, and seems to be in ${plural(files.length, "post")}: ${someOf(files)}. Convert them to Markdown.`,
      );
  }
}

export function ignoreNonPosts(
  blog: OldBlog,
  ownFolders: readonly (string | undefined)[],
  extensions = [blog.extension],
): void {
  const nonPosts = nonPostsIn(blog.tree, blog.found.entries, extensions, ownFolders);
  ignore(blog, nonPosts);
  if (nonPosts.length > 0)
    blog.found.notes.push(
      `These are no posts: ${someOf(nonPosts)}. To publish one, take it off the list "ignore".`,
    );
}
