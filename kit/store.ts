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
  /**
   * Replaces a value with what `change` makes of it, while no other process can. `undefined` removes the key.
   * It gives the new value, once that is on the disk.
   */
  update(key: string, change: (value: Value | undefined) => Value | undefined): Promise<Value | undefined>;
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
  throw new TypeError(`A store's key is a string, such as entry.file, and this is ${typeof key}.`);
}

/** What JSON would change in silence. */
function checkValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof Promise)
    throw new TypeError("update() needs a function that is not async. Wait before you call it.");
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

  function write(key: string, change: Parameters<Store<Value>["update"]>[1]): Value | undefined {
    // Not through the blog, since to write makes nothing depend on the store.
    const values = new Map(valuesIn(readText(file, undefined), file));
    const value = change(structuredClone(values.get(key)) as Value | undefined);
    if (isDeepStrictEqual(value, values.get(key))) return value;
    if (value === undefined) values.delete(key);
    else values.set(key, value);
    const text = JSON.stringify({ format: FORMAT, values: Object.fromEntries(values) }, checkValue, 2);
    replaceFile(file, `${text}\n`, 0o660);
    return value;
  }

  return {
    get: (key) => structuredClone(read().get(checkKey(key))) as Value | undefined,
    entries: () => structuredClone([...read()]) as [string, Value][],
    async update(key, change) {
      if (typeof change !== "function")
        throw new TypeError("update() needs a function. To set a value, write update(key, () => value).");
      return withLock(path.join(stateDir, "run", `store-${name}.lock`), LOCK_SECONDS, () =>
        write(checkKey(key), change),
      );
    },
  };
}
