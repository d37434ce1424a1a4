import fs from "node:fs";
import path from "node:path";
import { type Context, checkOptions, must, type Plugin, type Setup } from "blosxom-ts";
import { fill } from "./conditionals.ts";

export interface ClassicTemplatesOptions {
  /** The folder that holds `FLAVOUR/page`. Default: `themes`, beside the config or among the entries. */
  themes?: string;
}

interface ThemeFile {
  file: string;
  read(): string | undefined;
}

const MARKER = /<!--\s*blosxom\s+(\w+)[ \t]*([^\n>]*?)\s*-->\n?/;

/** A chunk that the page leaves out is empty, so that no other look shows through. */
function splitTheme(page: string): Map<string, string> {
  const chunks = new Map(["head", "date", "story", "foot"].map((name) => [name, ""]));
  const [, ...parts] = page.split(MARKER);
  for (let i = 0; i < parts.length; i += 3) chunks.set(parts[i] ?? "", parts[i + 1] || (parts[i + 2] ?? ""));
  return chunks;
}

function findThemes({ settings }: Setup, given: string | undefined): Map<string, string> {
  const folders = given
    ? [path.resolve(settings.root, given)]
    : [settings.entries, settings.root].map((above) => path.join(above, "themes"));
  const names = (folder: string): string[] =>
    fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(folder) : [];
  const pages = folders.flatMap((folder) =>
    names(folder).map((flavour): [string, string] => [flavour, path.join(folder, flavour, "page")]),
  );
  return new Map(pages.filter(([, file]) => fs.existsSync(file)));
}

/** The engine knows the files of chunks, but not where in a theme's page a template starts. */
function placeOf(
  { blog }: Context,
  file: string | undefined,
  template: string,
  line: number,
): { file?: string; line: number } {
  const [above, below] = (file && blog.readText(file)?.split(template)) || [];
  return below === undefined ? { line } : { file, line: line + (above ?? "").split("\n").length - 1 };
}

/**
 * Reads old flavours: the conditionals of `interpolate_fancy` and `interpolate_conditional`, and the single files of `theme`.
 * @example plugins: [defaultPlugins(), classicTemplates()]
 */
export function classicTemplates(options: ClassicTemplatesOptions = {}): Plugin {
  const { themes } = checkOptions("classicTemplates()", options, { themes: must.string });
  /** By flavour, then by `settings.stateDir`, since one plugin can serve several blogs. */
  const found = new Map<string, Map<string, ThemeFile>>();
  const themeOf = ({ settings }: Context, flavour: string): ThemeFile | undefined =>
    found.get(flavour)?.get(settings.stateDir);
  function read(ctx: Context, flavour: string): Map<string, string> | undefined {
    const page = themeOf(ctx, flavour)?.read();
    return page === undefined ? undefined : splitTheme(page);
  }
  return {
    name: "classicTemplates",
    cacheable: true,
    pure: true,
    setup(setup) {
      for (const [flavour, file] of findThemes(setup, themes)) {
        setup.watch(file);
        const blogs = found.get(flavour) ?? new Map<string, ThemeFile>();
        found.set(flavour, blogs.set(setup.settings.stateDir, { file, read: () => setup.readText(file) }));
      }
    },
    template(ctx, { chunk, flavour }) {
      ctx.state.classicTemplates ??= new Map();
      const known = ctx.state.classicTemplates as Map<string, Map<string, string> | undefined>;
      if (!known.has(flavour)) known.set(flavour, read(ctx, flavour));
      return known.get(flavour)?.get(chunk);
    },
    interpolate: (ctx, template, variable) =>
      fill(template, variable, (message, line) =>
        ctx.report(message, {
          ...placeOf(ctx, themeOf(ctx, ctx.route.flavour)?.file, template, line),
          severity: "error",
        }),
      ),
  };
}
