import type { Markup, PageOrder } from "blosxom-ts";
import type { Cookie, HeaderObject } from "blosxom-ts/header";

type OneOrMore<Value> = Value | readonly Value[];

/** What a rule can add to, as well as set. */
export interface RuleAdditions {
  /** Each as an object, or as the value of a Set-Cookie field. */
  cookies?: OneOrMore<string | Cookie>;
  /** Any name that the header API takes. In a setting, `[]` removes the field. */
  headers?: HeaderObject;
  /** The whole body. Its type defaults to HTML for a string. */
  body?: string | Uint8Array;
  /** The page's `<title>`, as text. */
  title?: string;
  /** `<meta>` tags, by name or property. */
  meta?: Readonly<Record<string, string>>;
  /** The URLs of style sheets to link to. */
  stylesheets?: OneOrMore<string>;
  /** Styles to put in the page itself. */
  css?: OneOrMore<string>;
  /** Markup for `<head>`. */
  head?: OneOrMore<string | Markup>;
  /** Attributes of `<body>`, by name. */
  bodyAttributes?: Readonly<Record<string, string>>;
  /** Markup before the content. */
  before?: OneOrMore<string | Markup>;
  /** Markup after the content. */
  after?: OneOrMore<string | Markup>;
}

export interface RuleSettings extends RuleAdditions {
  /** From 400 up, and with no `body`, it gives an error page in the blog's look. */
  status?: number;
  /** The text of that error page. */
  message?: string;
  /** Markup to show in place of the posts, in the blog's look. It makes a page where the blog has none. */
  content?: string | Markup;
  /** The Content-Type. */
  type?: string;
  /** The Window-Target. */
  target?: string;
  /** Makes a download: the file's name, or `true` for the name in the path. */
  attachment?: string | boolean;
  /** A path below the blog's root, or a URL; 301 unless `status` says otherwise. `$1` is the first wildcard. */
  redirect?: string;
  /** The page's author. */
  author?: string;
  /** `$blog_title`. */
  blogTitle?: string;
  /** The number of entries on a list. */
  numEntries?: number;
  /** The order of a list's entries. */
  order?: PageOrder;
}

/** Settings written in the rule itself are overrides. */
export interface Rule extends RuleSettings {
  /** `/folder/` is the folder and all below it. `*` is anything within a segment, and `**` anything. */
  path: string | RegExp;
  /** Leaves out what is below a folder, as for the home page alone. */
  exact?: boolean;
  /** Set before the plugins run, so they can replace it. */
  default?: RuleSettings;
  /** Set after the plugins have run. */
  override?: RuleSettings;
  /** The same as `append`. */
  add?: RuleAdditions;
  /** Added before what the page or the response has. */
  prepend?: RuleAdditions;
  /** Added after it. */
  append?: RuleAdditions;
  /** Applied in order to the finished text. A string is replaced wherever it occurs. */
  replace?: readonly (readonly [search: string | RegExp, replacement: string])[];
}
