// Which feeds the old blog had, and how each spelt an item's id.
import { isIdPattern } from "../../../../plugins/classic/classic-entries/feeds.ts";
import type { OldFeed } from "../../../../plugins/index.ts";
import { addClassicOptions, type OldBlog } from "./blog.ts";

/** What old variables are called in the option, or their values. */
export type Spellings = Readonly<Record<string, string | undefined>>;

const VARIABLE = /<\$([\w:]+) ?\/>|\$\((?:\w+\()?(\w+)\)?\)|\$\{?(\w+(?:::\w+)?)\}?/g;

export function formatOf(text: string): OldFeed["format"] | undefined {
  if (/<feed\b|atom\+xml/.test(text) && !/<(rss|html|rdf:RDF)\b/i.test(text)) return "atom";
  return /<(rss|rdf:RDF)\b/.test(text) && !/<(html|body)\b/i.test(text) ? "rss" : undefined;
}

/** A reader knows an item by the first of these that it has. */
export function idIn(text: string): string | undefined {
  return [
    /<id>([^\n]*?)<\/id>/g,
    /<guid\b[^<>]*>(.*?)<\/guid>/g,
    /<item rdf:about="([^"]*)/g,
    /<link>(.*?)<\/link>/g,
  ]
    .flatMap((pattern) => [...text.matchAll(pattern)].map(([, id = ""]) => id.trim()))
    .find((id) => /\b(fn|file_path\w*|guid)\b/.test(id));
}

export function feedOf(
  { found }: OldBlog,
  name: string,
  format: OldFeed["format"],
  typed: string | undefined,
  spellings: Spellings,
): OldFeed {
  const known: Spellings = {
    flavour: name,
    default_flavour: found.settings.defaultFlavour ?? "html",
    ...spellings,
  };
  const id = typed?.replace(VARIABLE, (_, ...names: (string | undefined)[]) => {
    const variable = (names.slice(0, 3).find(Boolean) ?? "").replace(/^blosxom::|_urlencoded$/, "");
    return (Object.hasOwn(known, variable) && known[variable]) || `$${variable}`;
  });
  if (id !== undefined && isIdPattern(id)) return { format, id };
  found.notes.push(
    `The ids in index.${name} cannot be worked out${typed ? ` from ${typed}` : ""}, so feed readers will show its posts once more. Set feeds.${name}.id in the options of classicEntries.`,
  );
  return { format };
}

export function addFeeds(blog: OldBlog, all: Readonly<Record<string, OldFeed>>): void {
  const feeds = Object.entries(all).filter(([name, { format, id }]) => name !== format || id);
  if (feeds.length === 0) return;
  addClassicOptions(blog, { feeds: Object.fromEntries(feeds) });
  blog.found.carried.push(`The feeds ${feeds.map(([name]) => `index.${name}`).join(", ")}.`);
}
