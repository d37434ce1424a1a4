// The words in a Hugo site's `i18n` folders.
import { isMap, textOf } from "../../../../core/content/files/front-matter/values.ts";
import type { Meta, MetaValue } from "../../../../index.ts";
import { firstOf, mapOf, settingsIn } from "../shared/files.ts";

const CALL = /(?<=(?:\{\{-?|\(|:?=)\s*)(?:i18n|T)\s+"([\w.-]+)"(?=\s*(?:-?\}\}|[|)]))/g;

/** A key with dots may stand for nested tables. */
function phraseIn(table: Meta, key: string): string | undefined {
  const found =
    table[key] ??
    key.split(".").reduce<MetaValue | undefined>((inner, part) => mapOf(inner)[part], table as MetaValue);
  return textOf(isMap(found) ? found.other : found);
}

/** Writes each `i18n "key"` out in a template. The first of the languages is the default. */
export function withPhrases(
  source: string,
  folders: readonly string[],
  languages: readonly string[],
): string {
  const tables = languages.map((tag) =>
    folders.map((folder) =>
      settingsIn(
        firstOf(
          folder,
          ["toml", "yaml", "yml", "json"].map((ending) => `i18n/${tag}.${ending}`),
        ),
        [],
      ),
    ),
  );
  return source.replace(CALL, (typed, key: string) => {
    const [usual, ...others] = tables.map((own) =>
      own.map((table) => phraseIn(table, key.toLowerCase())).find(Boolean),
    );
    if (usual === undefined) return typed;
    return others.reduce<string>(
      (rest, phrase, i) =>
        phrase
          ? `(cond (eq site.Language.Lang "${languages[i + 1]}") ${JSON.stringify(phrase)} ${rest})`
          : rest,
      JSON.stringify(usual),
    );
  });
}
