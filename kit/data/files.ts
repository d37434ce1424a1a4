// The files in the templates' `data/` folder.
import type { Content, Context, TemplateFile } from "../../core/plugin/api.ts";
import { isDataFile, parseData } from "./index.ts";

const parsed = new WeakMap<TemplateFile, unknown>();

/** Every page shares it, so a `sort` in place would change the others. */
function frozen(value: unknown): unknown {
  if (typeof value === "object" && !Object.isFrozen(value))
    for (const part of Object.values(Object.freeze(value as object))) frozen(part);
  return value;
}

function read(file: TemplateFile): unknown {
  if (!parsed.has(file)) parsed.set(file, frozen(parseData(file.text(), file.path)));
  return parsed.get(file);
}

/**
 * What Liquid has as `data`: the files of `flavours/data/`, by their names. Each is read when it is first used.
 * @example const { books = [] } = dataOf<{ books: { title: string }[] }>(ctx)
 */
export function dataOf<Data = Record<string, unknown>>(source: Context | Content): Readonly<Partial<Data>> {
  const blog = "blog" in source ? source.blog : source;
  const top: Record<string, object> = {};
  for (const name of blog.templates("data")) {
    if (!isDataFile(name)) continue;
    const keys = name.replace(/^data\/|\.\w+$/g, "").split("/");
    const key = keys.pop() ?? "";
    const folder = keys.reduce((outer, inner) => {
      if (!Object.getOwnPropertyDescriptor(outer, inner)?.value)
        Object.defineProperty(outer, inner, { value: {}, enumerable: true, configurable: true });
      return outer[inner] as Record<string, object>;
    }, top);
    const get = (): unknown => read(blog.template(name) as TemplateFile);
    Object.defineProperty(folder, key, { get, enumerable: true, configurable: true });
  }
  return top as Partial<Data>;
}
