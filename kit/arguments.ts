// What each kind of argument must be. The tests are lenient, so that they refuse only what could not have worked.
import * as kit from "./index.ts";

type Kind = readonly [accepts: (value: unknown) => boolean, wanted: string];

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const having =
  (...keys: string[]) =>
  (value: unknown): boolean =>
    isObject(value) && keys.some((key) => key in value);

const isText = (value: unknown): boolean => typeof value === "string";

const KINDS = {
  text: [isText, "a string"],
  number: [(value) => /^(number|string)$/.test(typeof value) && !Number.isNaN(Number(value)), "a number"],
  bytes: [(value) => value instanceof Uint8Array, "a Buffer, such as Buffer.from(text)"],
  data: [(value) => isText(value) || ArrayBuffer.isView(value), "a string or a Buffer"],
  function: [(value) => typeof value === "function", "a function"],
  list: [(value) => isObject(value) && Symbol.iterator in value, "a list"],
  object: [isObject, "an object"],
  pattern: [(value) => value instanceof RegExp, "a RegExp"],
  ctx: [having("header", "request", "page"), "the hook's ctx"],
  blog: [having("settings", "index", "blog", "others"), "ctx, or the blog or setup that a plugin is given"],
  content: [having("readText"), "ctx.blog, or a transform's blog"],
  setup: [having("transform", "route"), "what the setup hook is given"],
  settings: [having("stateDir", "entries"), "ctx.settings"],
  index: [having("others"), "ctx.index"],
  header: [(value) => isObject(value) && !("request" in value), "ctx.header"],
  entry: [having("meta", "file", "folder"), "an entry, such as story.entry"],
  story: [having("entry"), "the story hook's story"],
  body: [having("wordCount", "readingTime"), "a finished body, such as story.text"],
  formOptions: [having("words"), "an object with the form's fields, and words from wordsFor()(ctx)"],
  form: [(value) => isObject(value) && "get" in value, "a form, from await ctx.request.form()"],
} as const satisfies Record<string, Kind>;

const PLACES = ["first", "second", "third", "fourth", "fifth"];

function described(value: unknown): string {
  if (value === undefined || value === null) return "nothing";
  if (value instanceof Promise) return "a promise. Put await before it";
  if (Array.isArray(value)) return "a list";
  return isObject(value) ? "another object" : `a ${typeof value}`;
}

type Kit = typeof kit;

/** The same helper, which first checks as many arguments as there are kinds. */
export function checked<Name extends keyof Kit>(name: Name, ...kinds: (keyof typeof KINDS)[]): Kit[Name] {
  function check(given: readonly unknown[]): void {
    for (const [i, kind] of kinds.entries()) {
      const [accepts, wanted] = KINDS[kind];
      if (!accepts(given[i]))
        throw new TypeError(
          `The ${PLACES[i]} argument of ${name}() must be ${wanted}, but it is ${described(given[i])}.`,
        );
    }
  }
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: this entry has every helper anyway
  return new Proxy(kit[name] as () => unknown, {
    apply(target, self, given) {
      check(given);
      return Reflect.apply(target, self, given);
    },
    construct(target, given, made) {
      check(given);
      return Reflect.construct(target, given, made);
    },
  }) as Kit[Name];
}
