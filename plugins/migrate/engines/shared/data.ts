// The old site's settings and data files.
import fs from "node:fs";
import path from "node:path";
import type { Content, Meta, MetaValue } from "blosxom-ts";
import { isDataFile, parseData } from "blosxom-ts/kit";

export type Data = Readonly<Record<string, unknown>>;
type Reading = Pick<Content, "readText">;

export const dataOf = (value: unknown): Data =>
  typeof value === "object" && value !== null ? (value as Data) : {};
export const stringOf = (value: unknown): string | undefined =>
  /^(string|number)$/.test(typeof value) && value !== "" ? String(value) : undefined;
export const stringsOf = (value: unknown): string[] =>
  [value].flat(3).flatMap((item) => stringOf(item) ?? []);

/** The old engines' YAML had types of its own, such as `!!js/regexp`, and took a comment right after a quote. */
export const inUsualYaml = (text: string, file: string): string =>
  /\.ya?ml$/.test(file)
    ? text
        .replace(/(?<=[:,[-] *)!!?(?:js|ruby|python)\/\S+/g, "")
        .replace(/^([\w -]+: +(["'])[^"'\n]*\2)#/gm, "$1 #")
    : text;

/** Nothing, if there is no such file. */
export function readData(blog: Reading, file: string): unknown {
  const text = blog.readText(file);
  return text === undefined ? undefined : parseData(inUsualYaml(text, file), file, { looseRows: true });
}

/** A folder of data files as nested values. Each is read when a template first asks for it. */
export function dataFolder(blog: Reading, folder: string): Data {
  const data = {};
  for (const item of fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : []) {
    const file = path.join(folder, item.name);
    let value: unknown;
    if (item.isDirectory() || isDataFile(item.name))
      Object.defineProperty(data, item.isDirectory() ? item.name : item.name.replace(/\.\w+$/, ""), {
        ...{ enumerable: true, configurable: true },
        get() {
          value ??= item.isDirectory() ? dataFolder(blog, file) : readData(blog, file);
          return value;
        },
      });
  }
  return data;
}

/** As front matter is kept: with keys in lower case, and every value as text. */
export function asMeta(data: unknown): Meta {
  const convert = (value: unknown): MetaValue => {
    if (Array.isArray(value)) return value.map(convert);
    if (typeof value !== "object" || value === null) return String(value ?? "");
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));
  };
  return Object.fromEntries(
    Object.entries(dataOf(data)).map(([key, value]) => [key.toLowerCase(), convert(value)]),
  );
}

/** Front matter as a template knew it: `false` is no text, and a key can have capitals. */
export function asVariables(meta: Meta, own: Data): Data {
  const convert = (value: MetaValue | undefined): unknown => {
    if (Array.isArray(value)) return value.map(convert);
    if (typeof value === "object")
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));
    return value === "true" || value === "false" ? value === "true" : value || undefined;
  };
  const lookUp = (key: string | symbol): unknown =>
    typeof key === "symbol"
      ? undefined
      : Object.hasOwn(own, key)
        ? own[key]
        : Object.hasOwn(meta, key.toLowerCase())
          ? convert(meta[key.toLowerCase()])
          : undefined;
  return new Proxy({} as Record<string | symbol, unknown>, {
    get: (target, key) => target[key] ?? lookUp(key),
    has: (target, key) => key in target || lookUp(key) !== undefined,
    getOwnPropertyDescriptor: (target, key) =>
      Object.getOwnPropertyDescriptor(target, key) ??
      (lookUp(key) === undefined ? undefined : { configurable: true, enumerable: true, value: lookUp(key) }),
  });
}

/** A file below a folder, but no dot file. */
export function readBelow(blog: Reading, folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  const isInside = !/(^|[\\/])\./.test(path.relative(folder, file));
  return isInside && fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? blog.readText(file) : undefined;
}
