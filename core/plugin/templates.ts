// What a plugin needs to add a template language.
import type { Entry, Problem, TemplateFile } from "../content/types.ts";
import type { Context } from "./context.ts";
import type { Story, VariableValue } from "./page.ts";

/** What a template can see: the variables of one page, or of one story on it. */
export interface TemplateScope {
  readonly story: Story | undefined;
  readonly kind: "html" | "xml" | "json" | "text";
  /** Makes text safe for the flavour's type. */
  escape(text: string): string;
  /** A variable as its plugin gave it, and so not escaped. */
  value(plugin: string, name: string): VariableValue | Promise<VariableValue>;
  /** Fills in text that has Blosxom's `$variables`. */
  fill(template: string): Promise<string>;
}

export interface PagePieces {
  head: string;
  /** Nothing, if the layout is to show the posts. */
  content: string | undefined;
  foot: string;
}

/** A page that is made as a whole, and not chunk by chunk. The hooks run as ever. */
export interface Layout {
  /** What the hooks get in place of the head and foot chunks. `render` then gets these unfilled. */
  readonly frame: { readonly head: string; readonly foot: string } | undefined;
  /** Whether it takes the place of the date and story chunks. A story's template is then `$body`. */
  readonly showsPosts: boolean;
  /** Runs after the last page hook. */
  render(pieces: PagePieces, page: TemplateScope, stories: readonly TemplateScope[]): Promise<PagePieces>;
}

export interface TemplateLanguage {
  /** With `"liquid"`, a chunk can be `story.html.liquid`. */
  extension: string;
  /** `text` is the file's, unless a hook has changed it. */
  fill(ctx: Context, file: TemplateFile, text: string, scope: TemplateScope): string | Promise<string>;
  /** `chunk` gives the file that the page would use without a layout. The first to give a layout wins. */
  layout?(
    ctx: Context,
    chunk: (name: string) => TemplateFile | undefined,
  ): Layout | undefined | Promise<Layout | undefined>;
  /** Gets each file with the extension. Throw a `BlogError` for a mistake that stops it, and report any other. */
  check?(
    file: string,
    text: string,
    blog: { readonly entries: readonly Entry[]; report(problem: Problem): void },
  ): void | Promise<void>;
}
