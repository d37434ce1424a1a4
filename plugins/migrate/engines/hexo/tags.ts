// Hexo's own tags. Any other becomes a shortcode.
import { posix } from "node:path";
import { type BodyContext, derive, type Entry, escapePath } from "blosxom-ts";
import { replaceTags, type TemplateTag } from "blosxom-ts/kit";
import { readBelow } from "../shared/data.ts";
import { bundleOf } from "../shared/files.ts";
import { OCTOPRESS, picture } from "../shared/octopress.ts";
import { codeText, convertTags, linkText, markTag, type TagCall, type TagHandlers } from "../shared/tags.ts";
import { withoutExtension } from "../shared/text.ts";

const postsByName = derive(
  "posts by slug or title",
  ({ index }) =>
    new Map(
      index.all.flatMap(({ file, title, url, name }) =>
        [title, name.replace(/^\d{4}-\d\d-\d\d-/, ""), name, withoutExtension(file)].map(
          (key) => [key.normalize(), { title, url }] as const,
        ),
      ),
    ),
);
const postNamed = derive("post by slug or title", (blog, name: string) =>
  postsByName(blog).get(name.normalize()),
);

function handlersFor(entry: Entry, blog: BodyContext, codeFolder: string): TagHandlers {
  const asset = (name = ""): string => escapePath(`/${bundleOf(entry)}/${name.trim()}`);
  const label = (words: readonly string[]): string =>
    words.filter((word) => !/^(true|false)$/.test(word)).join(" ");
  const post = ({ words: [typed = ""] }: TagCall): { url: string; title: string } => {
    const [name = "", fragment] = typed.split("#");
    const found = postNamed(blog, name);
    if (!found)
      blog.report(`No published post is named "${name}". Correct the name.`, {
        near: typed,
        kind: "Broken links",
      });
    return {
      title: found?.title ?? name,
      url: (found?.url ?? escapePath(`/${name}/`)) + (fragment ? `#${fragment}` : ""),
    };
  };
  return {
    ...OCTOPRESS,
    post_path: (call) => post(call).url,
    post_link(call) {
      const { url, title } = post(call);
      return linkText(url, label(call.words.slice(1)) || title);
    },
    asset_path: ({ words }) => asset(words[0]),
    asset_link: ({ words: [name = "", ...rest] }) => linkText(asset(name), label(rest) || name),
    asset_img(call) {
      const at = Math.max(
        0,
        call.words.findIndex((word) => /\.\w{3,4} *$/.test(word)),
      );
      return picture({ ...call, words: call.words.with(at, asset(call.words[at])) }, at);
    },
    link({ words }) {
      const at = words.findIndex((word) => /^(https?:)?\/\//.test(word));
      return at < 0
        ? undefined
        : linkText(
            words[at] ?? "",
            label(words.slice(0, at)) || label(words.slice(at + 1)) || (words[at] ?? ""),
          );
    },
    url_for: ({ words: [text = "", path = ""] }) => linkText(posix.join("/", path), text),
    iframe: ({ words: [url = ""] }) => linkText(url, url),
    include_code({ words, args }) {
      const name = words.findLast((word) => !/^\w+:/.test(word)) ?? "";
      const code = readBelow(blog, codeFolder, name);
      const [from = 1, to] = ["from", "to"].map(
        (key) => Number(new RegExp(`\\b${key}:(\\d+)`).exec(args)?.[1]) || undefined,
      );
      return (
        code &&
        codeText(
          code
            .split("\n")
            .slice(from - 1, to)
            .join("\n"),
          /lang:(\S+)/.exec(args)?.[1] ?? posix.extname(name).slice(1),
        )
      );
    },
  };
}

function markOf({ opening, name, rest }: TemplateTag, content: string | undefined): string | undefined {
  if (opening !== "{%" || name === "") return undefined;
  if (content === undefined) return markTag(name, rest);
  if (name === "raw") return content;
  const code = replaceTags(content, (_, raw) => raw, { verbatim: ["raw"] });
  return markTag(name, rest) + code + markTag(`end${name}`, "");
}

export function fromHexoTags(source: string, entry: Entry, blog: BodyContext, codeFolder: string): string {
  const marked = replaceTags(source, markOf, {
    skipCodeOf: "markdown",
    verbatim: ["raw", "codeblock", "code"],
  });
  return convertTags(marked, handlersFor(entry, blog, codeFolder));
}
