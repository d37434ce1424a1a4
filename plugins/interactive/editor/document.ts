// A post's text, as a head whose keys can be set and a body.
import type { Meta, ParsedEntry, Setup } from "blosxom-ts";
import { hasFrontMatter, parseFrontMatter } from "blosxom-ts/kit";
import { type Syntax, type Value, withKey } from "./metadata.ts";

export const isMarkdown = (file: string): boolean => /\.(md|markdown)$/i.test(file);

function syntaxOf(text: string): Syntax {
  if (/^\s*(\{|-+ *json)/i.test(text)) return "json";
  return /^\s*(\+|-+ *toml)/i.test(text) ? "toml" : "yaml";
}

async function partsOf(
  text: string,
  file: string,
  setup: Setup,
): Promise<[ParsedEntry | undefined, Syntax] | []> {
  if (hasFrontMatter(text)) return [await parseFrontMatter(text, file), syntaxOf(text)];
  const extension = file.replace(/.*\./, "");
  const parsed = await setup.formatFor(extension)?.parse(text, file);
  if (parsed?.titleHtml !== undefined) return [parsed, "classic"];
  // With metadata, it has a header of some other kind.
  return isMarkdown(file) && Object.keys(parsed?.meta ?? {}).length === 0 ? [{ body: text }, "yaml"] : [];
}

export class Document {
  /** As the file itself has them, without what plugins add. */
  readonly meta: Meta;
  readonly title: string;
  readonly tags: readonly string[];
  body: string;
  #head: string;
  readonly #syntax: Syntax;
  readonly #changed = new Set<string>();

  private constructor(text: string, bodyAt: number, parsed: ParsedEntry, syntax: Syntax) {
    this.meta = parsed.meta ?? {};
    this.title = parsed.titleHtml ?? parsed.title ?? "";
    this.tags = parsed.tags ?? [];
    [this.#head, this.body, this.#syntax] = [text.slice(0, bodyAt), text.slice(bodyAt), syntax];
  }

  /** Nothing, if the text can be edited only as a whole. */
  static async of(text: string, file: string, setup: Setup): Promise<Document | undefined> {
    const [parsed, syntax] = await partsOf(text, file, setup).catch(() => []);
    if (!parsed || !syntax) return undefined;
    const body = [`${parsed.body}\n`, parsed.body].find(
      (each) => (syntax === "classic" || each === parsed.body) && text.endsWith(each),
    );
    if (body === undefined) return undefined;
    const rest = body.length === text.length ? body : body.replace(/^\n+/, "");
    return new Document(text, text.length - rest.length, parsed, syntax);
  }

  set(key: string, value: Value): this {
    this.#head = withKey(this.#head, this.#syntax, key, value);
    this.#changed.add(key.toLowerCase());
    return this;
  }

  /** The first key that was not set and yet differs in `other`, which was read from this one's text. */
  damageIn(other: Document | undefined): string | undefined {
    const alike = (key: string): string =>
      key.replace(/^tag$|^taxonomies$/, "tags").replace(/^visible[-_ ]?to$|^extra$/, "visibleto");
    return Object.keys(this.meta).find(
      (key) =>
        !this.#changed.has(key) &&
        !this.#changed.has(alike(key)) &&
        JSON.stringify(this.meta[key]) !== JSON.stringify(other?.meta[key]),
    );
  }

  toString(): string {
    return this.#head + (this.#head && this.body && !this.#head.endsWith("\n") ? "\n" : "") + this.body;
  }
}
