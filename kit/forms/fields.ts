import { BlogError, checkOptions, must } from "../../core/plugin/api.ts";
import type { Words } from "../words.ts";
import { formatPhrase } from "../words.ts";

export interface FormField {
  /** Letters, digits, `-` and `_`. */
  name: string;
  /** Default: the name. */
  label?: string;
  /** Default `"text"`, which is one line. The answer to an `"email"` is never shown on the blog. */
  type?: "text" | "email" | "textarea";
  required?: boolean;
  /** In characters. Default 200, or 5,000 for a `"textarea"`. */
  maxLength?: number;
  /** Makes it a list to choose from. */
  choices?: readonly string[];
}

export type FormAnswers = Readonly<Record<string, string>>;

/** Hidden from people. Robots fill in every field. */
export const HONEYPOT = "homepage_2";

const EMAIL = /^[^\s@<>(),;:"\\[\]]+@[^\s@<>(),;:"\\[\]]+\.[^\s@<>(),;:"\\[\]]+$/;

/**
 * Throws a clear error for a form's field that an option has got wrong.
 * @example checkFields("ideas()", options.fields)
 */
export function checkFields(
  owner: string,
  fields: readonly FormField[],
  reserved: readonly string[] = [],
): FormField[] {
  const names = new Set([HONEYPOT, ...reserved]);
  const rules = {
    name: must.string,
    label: must.string,
    type: must.oneOf("text", "email", "textarea"),
    required: must.boolean,
    maxLength: must.count,
    choices: must.strings,
  };
  return fields.map((given) => {
    const field = checkOptions(`A field of ${owner}`, given, rules);
    if (!/^[a-z][\w-]*$/i.test(field.name ?? "") || names.has(field.name)) {
      throw new BlogError(
        `${owner} cannot have a field named ${JSON.stringify(field.name)}. Give each its own name, of letters and digits.`,
      );
    }
    names.add(field.name);
    return field;
  });
}

export const maxLengthOf = ({ maxLength, type }: FormField): number =>
  maxLength ?? (type === "textarea" ? 5000 : 200);

/**
 * Without the characters that steer a terminal or turn the text around, and with no line break where none belongs.
 * @example cleanAnswer(field, form.get(field.name) ?? "")
 */
export function cleanAnswer({ type }: FormField, typed: string): string {
  const text = typed
    .toWellFormed()
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "");
  return (type === "textarea" ? text : text.replace(/\s+/g, " ")).trim();
}

export function reasonAgainst(field: FormField, answer: string, words: Words): string | undefined {
  if (answer === "") return field.required ? words.required : undefined;
  if (answer.length > maxLengthOf(field))
    return formatPhrase(words.tooLong, answer.length, maxLengthOf(field));
  if (field.choices && !field.choices.includes(answer)) return words.notChoice;
  return field.type === "email" && !EMAIL.test(answer) ? words.notEmail : undefined;
}
