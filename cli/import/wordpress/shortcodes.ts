// WordPress's [shortcodes], as HTML.
import { decodeHTMLStrict } from "entities";
import { escapeHtml } from "../../../index.ts";
import { embedOf, gallery, linkTo, player } from "../html/embeds.ts";
import type { Post, Site } from "./site.ts";

export interface BodyScope {
  site: Site;
  post: Post;
  /** Lists something for the report. */
  leaveOut(name: string): void;
}

type Arguments = Readonly<Record<string, string | undefined>>;
type Handler = (args: Arguments, content: string, scope: BodyScope) => string;

const TAG =
  /\[([a-z][\w-]{0,60})([\s=/][^[\]]{0,2000})?\]|<(pre|code|script|style|textarea)\b|<[a-z][^<>]{0,2000}>/gi;
const ARGUMENT = /([\w-]{1,60})\s{0,9}=\s{0,9}(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
const CODE = /^(code|sourcecode|source)$/;
/** SyntaxHighlighter and CodeColorer take a language as the name. */
const LANGUAGE =
  /^(bash|c|cc|cpp|csharp|css|html|java|javascript|js|perl|php|powershell|python|ruby|shell|sql|xml)$/;

function argumentsOf(typed: string): Arguments {
  const text = decodeHTMLStrict(typed).replace(/[“”″]/g, '"');
  const named = [...text.matchAll(ARGUMENT)].map(([, key = "", ...values]) => [
    key.toLowerCase(),
    values.join(""),
  ]);
  return { ...Object.fromEntries(named), address: /https?:\/\/[^\s"'|,]+/.exec(text)?.[0] };
}

/** The visual editor saves code escaped, and the text editor may not. */
export function codeBlock(typed: string, language = ""): string {
  const code = (typed.includes("<") ? typed : decodeHTMLStrict(typed)).replace(/^ *\n/, "").trimEnd();
  const name = /^[\w#+-]+$/.test(language) ? ` class="language-${language.toLowerCase()}"` : "";
  return `<pre><code${name}>${escapeHtml(code)}</code></pre>`;
}

export function galleryOf(
  { ids, include, exclude, id }: Arguments,
  { site, post, leaveOut }: BodyScope,
): string {
  const listOf = (text = ""): string[] => text.match(/\d+/g) ?? [];
  const pictures =
    (ids ?? include)
      ? listOf(ids ?? include).map((each) => site.attachments.get(each))
      : [...site.attachments.values()]
          .filter((each) => each.parent === (id ?? post.id) && !listOf(exclude).includes(each.id))
          .filter(({ url }) => /\.(jpe?g|png|gif|webp|avif)$/i.test(url))
          .sort((a, b) => a.order - b.order || Number(a.id) - Number(b.id));
  if (pictures.length === 0 || pictures.includes(undefined))
    leaveOut("[gallery] pictures that the export lacks");
  const figures = pictures.flatMap((picture) => {
    if (!picture) return [];
    const [url, caption] = [
      escapeHtml(picture.url),
      picture.caption && `<figcaption>${picture.caption}</figcaption>`,
    ];
    return `<figure><a href="${url}"><img src="${url}" alt="${escapeHtml(picture.alt)}"></a>${caption}</figure>`;
  });
  return figures.length > 0 ? gallery(figures) : "";
}

const caption: Handler = ({ caption: given, align = "" }, content) => {
  const [picture = content] = /^\s*(?:<a\s[^<>]*>\s*)?<img\s[^<>]*>(?:\s*<\/a>)?/i.exec(content) ?? [];
  const words = (given ?? content.slice(picture.length)).trim();
  return `<figure class="${escapeHtml(align)}">${(given ? content : picture).trim()}${words && `<figcaption>${words}</figcaption>`}</figure>`;
};

function embed(name: string, fromId = ""): Handler {
  return (args, content, { leaveOut }) => {
    const id = args.id ?? args.first;
    const address =
      decodeHTMLStrict(content.trim()) || args.src || args.address || (fromId && id && fromId + id);
    if (address && /^(https?:)?\//.test(address)) {
      const isFile = name === "audio" || (name === "video" && !/youtu|vimeo/.test(address));
      return isFile ? player(name, address, args.poster) : (embedOf(address) ?? linkTo(address));
    }
    leaveOut(`[${name}]`);
    return content;
  };
}

const media =
  (name: string): Handler =>
  (args, content, scope) => {
    const src = ["src", "mp3", "m4a", "ogg", "wav", "mp4", "m4v", "webm", "ogv"]
      .map((key) => args[key])
      .find(Boolean);
    return embed(name)({ ...args, src }, "", scope) + content;
  };

const HANDLERS = new Map<string, Handler>([
  ["caption", caption],
  ["wp_caption", caption],
  ["gallery", (args, content, scope) => galleryOf(args, scope) + content],
  ["embed", embed("embed")],
  ["youtube", embed("youtube", "https://youtu.be/")],
  ["vimeo", embed("vimeo", "https://vimeo.com/")],
  ["audio", media("audio")],
  ["video", media("video")],
]);

/** Finds the next end tag of a name. It remembers each answer, so that many open tags take linear time. */
function finderIn(html: string): (text: string, from: number) => number {
  const lower = html.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const places = new Map(lower.match(/\[\/[\w-]+\]|<\/\w+/g)?.map((text) => [text, 0]));
  return (text, from) => {
    const known = places.get(text) ?? -1;
    const at = known < 0 || known > from ? known : lower.indexOf(text, from);
    places.set(text, at);
    return at;
  };
}

export function withoutShortcodes(html: string, scope: BodyScope): string {
  const [tags, find] = [new RegExp(TAG), finderIn(html)];
  const unknown = new Set<string>();
  let [result, copied] = ["", 0];
  for (let match = tags.exec(html); match; match = tags.exec(html)) {
    const { 0: typed, 1: given, 2: rest = "", 3: element, index } = match;
    // Brackets in code are the code's, unless they enclose all of it.
    if (element && !/^[^<>]*>\s*\[(source)?code\b/.test(html.slice(tags.lastIndex, tags.lastIndex + 200)))
      tags.lastIndex = Math.max(tags.lastIndex, find(`</${element.toLowerCase()}`, index));
    if (!given) continue;
    const [name, after] = [given.toLowerCase(), index + typed.length];
    const closer = rest.endsWith("/") && !rest.includes("://") ? -1 : find(`[/${name}]`, after);
    const isCode = closer >= 0 && (CODE.test(name) || LANGUAGE.test(name));
    const isPair =
      closer >= 0 && (isCode || !new RegExp(`\\[${name}[\\s\\]]`, "i").test(html.slice(after, closer)));
    const [content, end] = isPair ? [html.slice(after, closer), closer + name.length + 3] : ["", after];
    const args: Arguments = { first: /^[\s=]+([\w-]+)(\s|$)/.exec(rest)?.[1], ...argumentsOf(rest) };
    const isAlone =
      /(^|\n|<p>)$/.test(html.slice(Math.max(0, index - 3), index)) &&
      /^(\n|<\/p>|$)/.test(html.slice(end, end + 4));
    const handler = rest === "" && !isPair && name !== "gallery" ? undefined : HANDLERS.get(name);
    // Only the old site knew its plugins' names. "[sic]" and "a[i]" are text.
    const isLikely = closer >= 0 || /^\s+([\w-]+=\S|https?:)/.test(rest) || (isAlone && /[_-]/.test(name));
    if (!handler && !isLikely) continue;

    const isEscaped = html[index - 1] === "[" && html[end] === "]";
    result += html.slice(copied, isEscaped ? index - 1 : index);
    copied = tags.lastIndex = isEscaped ? end + 1 : end;
    if (isEscaped) result += html.slice(index, end);
    else if (isCode)
      result += codeBlock(content, args.language ?? args.lang ?? (LANGUAGE.test(name) ? name : ""));
    else if (handler) result += handler(args, withoutShortcodes(content, scope), scope);
    else {
      scope.leaveOut(`[${name}]`);
      result += withoutShortcodes(content, scope) || (args.address ? linkTo(args.address) : "");
      unknown.add(name);
    }
  }
  // Where one is nested in another of its name, the outer one's end is left over.
  return (result + html.slice(copied)).replace(/\[\/([\w-]+)\]/g, (typed, name) =>
    unknown.has(name) ? "" : typed,
  );
}
