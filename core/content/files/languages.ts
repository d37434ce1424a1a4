// A file's language is its first folder, as in `fr/tea.md`, or the end of its name, as in `tea.fr.md`.
import type { Language, Settings } from "../../config/types.ts";
import { composed, folderOf, splitName } from "../../util/paths.ts";
import type { Entry } from "../types.ts";
import { textOf } from "./front-matter/values.ts";

const named = (text: string, { languages }: Settings): Language | undefined =>
  languages.find(({ tag }) => tag.toLowerCase() === text.toLowerCase());

/** A folder without its first part, if that names a language. */
export function splitFolder(
  folder: string,
  settings: Settings,
): { folder: string; language: Language | undefined } {
  const [first = "", ...rest] = settings.languages.length > 0 ? folder.split("/") : [];
  const language = named(first, settings);
  return { folder: language ? rest.join("/") : folder, language };
}

/** A file's folder and name, without its language. */
export function splitLanguage(
  file: string,
  settings: Settings,
): { folder: string; name: string; language: Language | undefined } {
  const { name } = splitName(file);
  if (settings.languages.length === 0) return { folder: folderOf(file), name, language: undefined };
  const { folder, language = settings.languages[0] } = splitFolder(folderOf(file), settings);
  const { name: stem, extension } = splitName(name);
  const own = named(extension, settings);
  return { folder, name: own ? stem : name, language: own ?? language };
}

/** A path, and then where the first language would have it, since translations share its files. */
export function sharedPaths(path: string, settings: Settings): string[] {
  const { folder: rest, language } = splitFolder(path.slice(1), settings);
  const first = settings.languages[0]?.tag;
  return first
    ? [path, ...(language ? [`/${rest}`] : []), `/${first}/${rest}`, `/${first.toLowerCase()}/${rest}`]
    : [path];
}

/** The folders whose files a post can name as its own. */
export function sharedFolders(file: string, settings: Settings): string[] {
  const folder = folderOf(composed(file));
  if (settings.languages.length === 0) return [folder];
  return [...new Set(sharedPaths(`/${folder}`, settings).map((path) => path.replace(/^\/|\/$/g, "")))];
}

/** The same for all the translations of a post. */
export const translationKeyOf = ({ meta, folder, name }: Pick<Entry, "meta" | "folder" | "name">): string =>
  textOf(meta.translationkey) ?? `/${folder}/${name}`;
