// state/stores/NAME.json: a plugin's own keys and values.
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { readText } from "../core/content/files/decode.ts";
import { BlogError, type Content, type Context } from "../core/plugin/api.ts";
import { parseData } from "./data/index.ts";
import { withLock } from "./lock.ts";
import { replaceFile } from "./state-file.ts";

export interface Store<Value> {
  get(key: string): Value | undefined;
  entries(): [key: string, value: Value][];
  set(key: string, value: Value): Promise<void>;
  delete(key: string): Promise<void>;
  /**
   * Replaces a value with what `change` returns for it, while no other process can, and gives the new one. If there is no
   * value, `change` may return none.
   */
  update<Changed extends Value | undefined>(
    key: string,
    change: (value: Value | undefined) => Changed,
  ): Promise<Changed>;
}

type Source = Context | Pick<Content, "settings" | "readText">;

const FORMAT = 1;
const LOCK_SECONDS = 10;

/** A list asks once for each of its posts. */
const parsed = new Map<string, { text: string | undefined; values: ReadonlyMap<string, unknown> }>();

function parse(text: string, file: string): Map<string, unknown> {
  const { format, values } = (parseData(text, file) ?? {}) as { format?: unknown; values?: unknown };
  if (typeof format === "number" && format > FORMAT)
    throw new BlogError("A later release wrote this file. Upgrade blosxom-ts.", { file });
  if (format !== FORMAT || typeof values !== "object" || !values || Array.isArray(values))
    throw new BlogError(`A store looks like { "format": 1, "values": { "key": 1 } }. Correct it.`, { file });
  return new Map(Object.entries(values));
}

function valuesIn(text: string | undefined, file: string): ReadonlyMap<string, unknown> {
  const known = parsed.get(file);
  if (known && known.text === text) return known.values;
  const values = text === undefined ? new Map() : parse(text, file);
  parsed.set(file, { text, values });
  return values;
}

function checkKey(key: unknown): string {
  if (typeof key === "string") return key;
  throw new TypeError(`A store's key is a string, such as entry.file, and not ${JSON.stringify(key)}.`);
}

/** What JSON would change in silence. */
function checkValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof Promise)
    throw new TypeError(
      "A store cannot hold a promise. Await the value first, and give update() a function that is not async.",
    );
  const isPlain =
    typeof given === "object"
      ? !given || Array.isArray(given) || [Object.prototype, null].includes(Object.getPrototypeOf(given))
      : ["string", "boolean", "undefined"].includes(typeof given) || Number.isFinite(given);
  if (isPlain) return value;
  throw new TypeError(
    `A store cannot hold ${typeof given === "number" ? given : `a ${given?.constructor.name}`}. Use strings, numbers, booleans, arrays and plain objects.`,
  );
}

/**
 * A small store in `state/`, for many processes at once. A page that reads it is made again when it changes.
 * @example await storeOf<number>(ctx, "likes").update(entry.file, (count = 0) => count + 1)
 */
export function storeOf<Value = unknown>(source: Source, name: string): Store<Value> {
  // In small letters, since disks may ignore case.
  if (!/^[a-z\d][a-z\d_-]{0,59}$/.test(name))
    throw new TypeError(
      `${JSON.stringify(name)} cannot name a store. Use small letters, digits and dashes, as in "likes".`,
    );
  const blog = "blog" in source ? source.blog : source;
  const { stateDir } = blog.settings;
  const file = path.join(stateDir, "stores", `${name}.json`);
  const read = (): ReadonlyMap<string, unknown> => valuesIn(blog.readText(file), file);

  function write<Changed>(key: string, change: (value: Value | undefined) => Changed): Promise<Changed> {
    return withLock(path.join(stateDir, "run", `store-${name}.lock`), LOCK_SECONDS, () => {
      // Not through the blog, since to write makes nothing depend on the store.
      const values = new Map(valuesIn(readText(file, undefined), file));
      const value = change(structuredClone(values.get(checkKey(key))) as Value | undefined);
      if (isDeepStrictEqual(value, values.get(key))) return value;
      if (value === undefined) values.delete(key);
      else values.set(key, value);
      const text = JSON.stringify({ format: FORMAT, values: Object.fromEntries(values) }, checkValue, 2);
      replaceFile(file, `${text}\n`, 0o660);
      return value;
    });
  }

  const update: Store<Value>["update"] = (key, change) =>
    write(key, (old) => {
      if (typeof change !== "function")
        throw new TypeError("update() needs a function. To give a value, use set().");
      const existed = old !== undefined;
      const value = change(old);
      if (existed && value === undefined)
        throw new TypeError(
          "There is no new value for the store. Return it, or to remove the key, use delete().",
        );
      return value;
    });

  return {
    get: (key) => structuredClone(read().get(checkKey(key))) as Value | undefined,
    entries: () => structuredClone([...read()]) as [string, Value][],
    set: async (key, value) => void (await update(key, () => value)),
    delete: (key) => write(key, () => undefined),
    update,
  };
}
