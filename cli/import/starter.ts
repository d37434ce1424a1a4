// A first Liquid file for a shortcode that cannot be translated, made from the ways that posts use it.

export interface Use {
  args: Readonly<Record<string, string | undefined>>;
  positional: readonly string[];
  isPaired: boolean;
}

type Role = "picture" | "video" | "audio" | "link" | "words";

const PICTURE = /\.(a?png|avif|bmp|gif|jpe?g|svg|webp)([?#].*)?$/i;
const WORDS =
  /title|caption|text|alt|desc|label|name|author|quote|summary|content|message|heading|credit|cite|source/i;
const FIGURE = /^(value|rating|stars|score|count|total|amount|price|percent(age)?|year)$/i;
const SETTING = /class|style|size|width|height|align|colou?r|icon|theme|type|loading/i;
/** The arguments of these sites' embeds are the parts of an address. */
const SITES: readonly (readonly [name: RegExp, start: string])[] = [
  [/youtube|^yt$/i, "https://www.youtube.com/watch?v="],
  [/vimeo/i, "https://vimeo.com/"],
  [/bilibili/i, "https://www.bilibili.com/video/"],
  [/codepen/i, "https://codepen.io/pen/"],
  [/asciinema/i, "https://asciinema.org/a/"],
  [/speakerdeck/i, "https://speakerdeck.com/player/"],
  [/slideshare/i, "https://www.slideshare.net/slideshow/embed_code/"],
];

function roleOf(name: string, key: string, values: readonly string[]): Role | undefined {
  const most = (pattern: RegExp): boolean =>
    values.filter((value) => pattern.test(value)).length * 2 >= values.length;
  if (most(PICTURE) || (/image|img|figure|photo|picture/i.test(name) && /^(src|args\[0\])$/.test(key)))
    return "picture";
  if (most(/\.(mp4|webm|mov|m4v)$/i)) return "video";
  if (most(/\.(mp3|ogg|wav|m4a)$/i)) return "audio";
  if (most(/^(https?:\/\/|\.{0,2}\/)\S+$|^\S+\.(md|pdf|html|zip)$/)) return "link";
  if (FIGURE.test(key)) return "words";
  if (SETTING.test(key) || most(/^(true|false|\d+(px|%)?|left|right|center)$|\d(px|vw)\b/)) return undefined;
  return WORDS.test(key) || values.some((value) => /\s|[^\0-\x7f]/.test(value)) ? "words" : undefined;
}

/** Each argument, as Liquid names it, with the values that posts give it. */
function argumentsOf(uses: readonly Use[]): Map<string, string[]> {
  const all = new Map<string, string[]>();
  for (const { args, positional } of uses)
    for (const [name, value] of [
      ...positional.map((each, i) => [`args[${i}]`, each] as const),
      ...Object.entries(args),
    ])
      if (value && /^[a-z_][\w[\]-]*$/i.test(name)) all.set(name, [...(all.get(name) ?? []), value]);
  return all;
}

function contentOf(name: string): string {
  // One such as CodeTabs holds Markdown and other shortcodes, and not code itself.
  if (/mermaid|chart|(?<!para|photo)graph|diagram|plantuml|typeit|code[-_]?(block|snippet)?$/i.test(name))
    return "<pre>{{ content | strip_html }}</pre>";
  return /html|^raw/i.test(name) ? "{{ content }}" : "{{ content | markdownify }}";
}

/** For a shortcode whose output is an attribute's value, where markup would break the tag. */
export function valueStarterFor(uses: readonly Use[]): string {
  const [first] = argumentsOf(uses).keys();
  return `{% comment %}A starter. Posts use it inside a tag, so it must give plain text.{% endcomment -%}\n${first ? `{{ ${first} -}}\n` : ""}`;
}

export function starterFor(name: string, uses: readonly Use[]): string {
  const all = argumentsOf(uses);
  const roles = [...all].map(([key, values]) => [key, roleOf(name, key, values)] as const);
  const having = (role: Role): string[] => roles.flatMap(([key, own]) => (own === role ? key : []));
  const isPaired = uses.some((use) => use.isPaired);
  const [site, id] = [
    SITES.find(([pattern]) => pattern.test(name))?.[1],
    [...all.keys()].find((key) => /^(id|args\[0\]|slug|bv|key)/i.test(key)),
  ];
  const isEmbed = site && id && !having("link").includes(id);
  const alt =
    having("picture").length > 0
      ? (having("words").find((key) => /alt/i.test(key)) ?? having("words")[0])
      : undefined;
  const label =
    having("link").length === 1 && having("picture").length === 0 ? having("words")[0] : undefined;
  // With nothing else to show, a plain argument is most likely a word of the sentence.
  const words = roles.some(([, role]) => role) || isPaired || isEmbed ? having("words") : [...all.keys()];
  const parts: (readonly [string, string])[] = [
    ...having("picture").map(
      (key) => [key, `<img src="{{ ${key} }}" alt="${alt ? `{{ ${alt} }}` : ""}">`] as const,
    ),
    ...(["video", "audio"] as const).flatMap((tag) =>
      having(tag).map(
        (key) => [key, `<${tag} src="{{ ${key} }}" controls preload="none"></${tag}>`] as const,
      ),
    ),
    ...having("link").map(
      (key) =>
        [key, `<a href="{{ ${key} }}">{{ ${label ? `${label} | default: ` : ""}${key} }}</a>`] as const,
    ),
    ...(isEmbed ? [[id, `<a href="${site}{{ ${id} }}">${site}{{ ${id} }}</a>`] as const] : []),
    ...words
      .filter((key) => key !== label && !(key === alt && /alt/i.test(key)))
      .map((key) => [key, `<span>{{ ${key} | markdownify }}</span>`] as const),
    ...(isPaired ? [["content", contentOf(name)] as const] : []),
  ];
  const known = [...all.keys()].join(", ") || "none";
  return `{% comment %}A starter, which keeps the words, links and pictures. Its arguments: ${known}.{% endcomment -%}\n${parts.map(([key, markup]) => `{% if ${key} %}${markup}{% endif %}\n`).join("")}`;
}
