import fs from "node:fs";
import { BlogError } from "./errors.ts";
import { suggest } from "./nearest.ts";

/** A test for one option, and the words that finish "must be ...". */
export type OptionRule = readonly [accepts: (value: unknown) => boolean, expected: string];

export type OptionRules<Options> = { readonly [Key in keyof Options]-?: OptionRule };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The usual rules for `checkOptions`. */
export const must = {
  string: [(value) => typeof value === "string", "a string"] as OptionRule,
  boolean: [(value) => typeof value === "boolean", "true or false"] as OptionRule,
  count: [
    (value) => Number.isInteger(value) && Number(value) >= 0,
    "a whole number, 0 or more",
  ] as OptionRule,
  function: [(value) => typeof value === "function", "a function"] as OptionRule,
  object: [isRecord, "an object"] as OptionRule,
  strings: [
    (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
    "a list of strings",
  ] as OptionRule,
  oneOf: (...choices: readonly (string | boolean)[]): OptionRule => [
    (value) => choices.includes(value as string),
    choices.map((choice) => JSON.stringify(choice)).join(" or "),
  ],
  either: (...rules: readonly OptionRule[]): OptionRule => [
    (value) => rules.some(([accepts]) => accepts(value)),
    rules.map(([, expected]) => expected).join(", or "),
  ],
} as const;

/** Remembers the key, so that the config's loader can find its line. */
export class OptionError extends BlogError {
  readonly key: string;

  constructor(key: string, message: string) {
    super(message);
    this.key = key;
  }
}

/** Gives an error that has no place yet this file, and the line that holds its key. */
export function placed(error: unknown, file: string): unknown {
  if (!(error instanceof BlogError) || error.file !== undefined) return error;
  const key = error instanceof OptionError ? error.key.replace(/\W/g, "\\$&") : undefined;
  const source = fs.readFileSync(file, "utf8");
  const at = key === undefined ? -1 : source.search(new RegExp(`\\b${key}["']?\\s*[:(,}]`));
  return new BlogError(error.message, {
    file,
    line: at < 0 ? undefined : source.slice(0, at).split("\n").length,
  });
}

function show(value: unknown): string {
  return process
    .getBuiltinModule("node:util")
    .inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY });
}

/**
 * Refuses an unknown option, suggesting the nearest, and a value of the wrong kind.
 * Returns the options without those that are `undefined`, ready to spread over defaults.
 * @example const sizeIn = (options: { size?: number }) => checkOptions("recent()", options, { size: must.count }).size ?? 3
 */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  rules: OptionRules<Options>,
): Options {
  if (!isRecord(options)) throw new BlogError(`${owner} must be an object of options, not ${show(options)}.`);
  const known: Readonly<Record<string, OptionRule>> = rules;
  for (const [key, value] of Object.entries(options)) {
    const rule = Object.hasOwn(known, key) ? known[key] : undefined;
    if (!rule)
      throw new OptionError(key, `${owner} has no option "${key}". ${suggest(key, Object.keys(known))}`);
    if (value !== undefined && !rule[0](value)) {
      throw new OptionError(key, `${owner}: "${key}" must be ${rule[1]}, not ${show(value)}.`);
    }
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;
}
