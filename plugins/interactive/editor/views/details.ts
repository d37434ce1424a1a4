// The form's fields below the text.
import { posix } from "node:path";
import { type Entry, html, type Markup, type Preview, type Printable, type Setup } from "blosxom-ts";
import { type PostField, textOf } from "blosxom-ts/kit";
import { fieldsFor } from "../fields.ts";
import { postsIn } from "../posts.ts";
import type { Editing, PostForm } from "../types.ts";
import { ACCEPTED } from "../uploads.ts";
import { say } from "../words.ts";
import { adminUrl } from "./layout.ts";

interface Control {
  name: string;
  label: string;
  value: string;
  help?: string | undefined;
  attributes?: Printable;
  /** What to choose from, by value. */
  options?: Readonly<Record<string, string>>;
  suggestions?: readonly string[] | undefined;
  after?: Printable;
}

const PLAIN = html`dir="auto" autocapitalize="none"`;

export function control({
  name,
  label,
  value,
  help,
  attributes = html`dir="auto"`,
  options,
  suggestions = [],
  after,
}: Control): Markup {
  const listed = [...new Set(suggestions)].filter(Boolean).sort().slice(0, 200);
  const shared = html`id="${name}" name="${name}"${help && html` aria-describedby="${name}-help"`}`;
  const choices = Object.entries({
    ...options,
    ...(options && !(value in options) && { [value]: value }),
  }).map(
    ([each, text]) => html`<option value="${each}"${each === value && html` selected`}>${text}</option>`,
  );
  const input = options
    ? html`<select ${shared}>${choices}</select>`
    : html`<input ${shared} value="${value}" ${attributes}${listed.length > 0 && html` list="${name}-choices"`}>`;
  return html`<p><label for="${name}">${label}</label>
${input}${after}
${help && html`<span class="quiet" id="${name}-help">${help}</span>`}${listed.length > 0 && html`<datalist id="${name}-choices">${listed.map((each) => html`<option value="${each}"></option>`)}</datalist>`}</p>\n`;
}

export const foldersIn = (blog: Preview, setup: Setup): string[] =>
  postsIn(blog, setup).flatMap(({ file, entry }) =>
    entry?.status === "page" ? [] : posix.dirname(file.replace(/\/index\.[^/]+$/, "")).replace(/^\.$/, ""),
  );

function otherField(
  { ctx }: Editing,
  { key, label = key, type, choices = [], help }: PostField,
  value: string,
): Markup {
  const field = { name: `field-${key}`, label, value, help };
  if (type === "boolean")
    return control({ ...field, options: { "": "", true: say(ctx, "Yes"), false: say(ctx, "No") } });
  if (type === "choice")
    return control({ ...field, options: Object.fromEntries(["", ...choices].map((each) => [each, each])) });
  if (type === "number" || type === "date")
    return control({ ...field, attributes: html`type="${type}" step="${type === "date" ? 1 : "any"}"` });
  if (type !== "file") return control(field);
  const after = html`<input type="file" name="file-${key}" accept="${ACCEPTED}" aria-label="${say(ctx, "ChooseFile", label)}">`;
  return control({ ...field, attributes: PLAIN, after });
}

function translations({ ctx, setup }: Editing, { file }: PostForm, entry: Entry, blog: Preview): Markup {
  const keyOf = ({ meta, folder, name }: Entry): string => textOf(meta.translationkey) ?? `${folder}/${name}`;
  const posts = postsIn(blog, setup).filter((post) => post.entry && keyOf(post.entry) === keyOf(entry));
  const links = setup.settings.languages.flatMap(({ tag, name = tag }) => {
    const other = posts.find((post) => post.entry?.language === tag);
    if (tag === entry.language) return [];
    const url = other
      ? adminUrl(ctx, "edit", { file: other.file })
      : adminUrl(ctx, "new", { original: file, language: tag });
    return html`<a href="${url}">${other ? `${name}: ${other.entry?.title}` : say(ctx, "TranslateInto", name)}</a>`;
  });
  return html`<p class="row wrap"><b>${say(ctx, "Translations")}</b>${links}</p>\n`;
}

/** A date that a script has sent has its offset, which the field cannot show. */
function dateField({ ctx, setup }: Editing, { date }: PostForm): Markup {
  let iso = "";
  try {
    iso = date && setup.isoDate(setup.parseDate(date));
  } catch {
    // It is shown as it was typed.
  }
  return control({
    ...{ name: "date", label: say(ctx, "Date"), value: iso.slice(0, 16) || date },
    help: say(ctx, "DateHelp", setup.settings.timezone ?? say(ctx, "ServerZone")),
    attributes: html`type="datetime-local" data-iso="${iso}"`,
  });
}

export function details(
  editing: Editing,
  form: PostForm,
  entry: Entry | undefined,
  blog: Preview | undefined,
): Printable {
  const { ctx, setup } = editing;
  const { languages } = setup.settings;
  const plain = (
    name: "tags" | "audience" | "folder" | "address",
    label: string,
    help: string,
    suggestions?: readonly string[],
  ): Markup => control({ name, label, value: form[name], help, attributes: PLAIN, suggestions });
  const isFree = form.file === "" && form.original === "";
  const others = fieldsFor(editing, Object.keys(form.more), entry?.folder).filter(
    ({ key }) => key in form.more,
  );
  return [
    plain("tags", say(ctx, "Tags"), say(ctx, "TagsHelp")),
    dateField(editing, form),
    plain(
      "audience",
      say(ctx, "Audience"),
      say(ctx, "AudienceHelp"),
      blog?.index.all.flatMap(({ visibleTo }) => visibleTo ?? []),
    ),
    isFree && plain("folder", say(ctx, "Folder"), say(ctx, "FolderHelp"), blog && foldersIn(blog, setup)),
    plain("address", say(ctx, "Address"), say(ctx, form.file ? "AddressHelp" : "NewAddressHelp")),
    form.file === "" &&
      languages.length > 1 &&
      control({
        name: "language",
        label: say(ctx, "Language"),
        value: form.language || (languages[0]?.tag ?? ""),
        options: Object.fromEntries(languages.map(({ tag, name = tag }) => [tag, name])),
      }),
    others.map((field) => otherField(editing, field, form.more[field.key] ?? "")),
    entry && blog && languages.length > 1 && translations(editing, form, entry, blog),
  ];
}
