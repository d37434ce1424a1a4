// `data.NAME`: the files in the templates' `data/` folder.
import type { Content, TemplateFile } from "../../core/plugin/api.ts";
import { isDataFile, parseData } from "./index.ts";

const parsed = new WeakMap<TemplateFile, unknown>();

function read(file: TemplateFile): unknown {
  if (!parsed.has(file)) parsed.set(file, parseData(file.text(), file.path));
  return parsed.get(file);
}

/** A file is read when its name is first used. Folders nest. */
export function dataOf(blog: Content): object {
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
  return top;
}
