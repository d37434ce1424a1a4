// Reads the plain data in Pyblosxom's config.py. Nothing is run.

const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
const SETTING = /^[ \t]*py\[["']([\w-]+)["']\][ \t]*(\+?)=[ \t]*(\[[^[\]]*\]|\([^()]*\)|.*)/gm;

export interface PythonSetting {
  line: number;
  /** Set if it is a literal text or number. */
  value: string | undefined;
  /** Each text in it: a list's items, or the known parts of a path. */
  texts: string[];
}

export function readConfig(text: string): Map<string, PythonSetting> {
  const source = text.replace(new RegExp(`${STRING.source}|#.*`, "g"), (part) =>
    part.startsWith("#") ? "" : part,
  );
  const settings = new Map<string, PythonSetting>();
  for (const { 1: key = "", 2: adds, 3: typed = "", index } of source.matchAll(SETTING)) {
    const texts = (typed.match(STRING) ?? []).map((each) => each.slice(1, -1).replace(/\\(["'\\])/g, "$1"));
    const isText = texts.length > 0 && /^[\s()+ur]*$/.test(typed.replace(STRING, ""));
    settings.set(key, {
      line: source.slice(0, index).split("\n").length,
      value: isText ? texts.join("") : /^\d+(?=\s*$)/.exec(typed)?.[0],
      texts: [...((adds && settings.get(key)?.texts) || []), ...texts],
    });
  }
  return settings;
}
