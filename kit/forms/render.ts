import { html, type Markup, type Printable } from "../../core/plugin/api.ts";
import type { Words } from "../words.ts";
import { formatPhrase } from "../words.ts";
import { type FormField, HONEYPOT, maxLengthOf } from "./fields.ts";
import type { FormRefusal } from "./receive.ts";

export interface FormView extends Partial<FormRefusal> {
  id: string;
  action: string;
  fields: readonly FormField[];
  button: string;
  words: Words;
  /** Markup just above the button. */
  extra?: Printable;
}

const own = (values: FormView["answers"], name: string): string | undefined =>
  values && Object.hasOwn(values, name) ? values[name] : undefined;

function renderField(field: FormField, { id: form, answers, reasons, words }: FormView): Markup {
  const { name, label = name, type = "text", required, choices } = field;
  const [id, answer, reason] = [`${form}-${name}`, own(answers, name) ?? "", own(reasons, name)];
  const shared = html`id="${id}" name="${name}"${required && html` required`}${reason && html` aria-invalid="true" aria-describedby="${id}-reason"`}`;
  // A textarea has no maxlength, which would cut a pasted text short without a word.
  const control = choices
    ? html`<select ${shared}><option></option>${choices.map((choice) => html`<option${choice === answer && html` selected`}>${choice}</option>`)}</select>`
    : type === "textarea"
      ? html`<textarea ${shared} rows="7">${answer}</textarea>`
      : html`<input ${shared} type="${type}" maxlength="${maxLengthOf(field)}" value="${answer}"${/^(name|email)$/.test(name) && html` autocomplete="${name}"`}>`;
  return html`<p class="field"><label for="${id}">${required ? label : formatPhrase(words.optional, label)}</label>
${control}${reason && html`\n<span class="reason" id="${id}-reason">${reason}</span>`}</p>\n`;
}

/**
 * A form in the theme's look, with any answers and the reasons for refusing them.
 * @example renderForm({ id: "ideas", action: ctx.url(), fields, button: words.send, words })
 */
export function renderForm(view: FormView): Markup {
  const { id, action, fields, button, extra, reasons } = view;
  const reason = own(reasons, "");
  return html`<form id="${id}" method="post" action="${action}#${id}" accept-charset="utf-8">
${reason && html`<p class="notice reason" role="alert">${reason}</p>\n`}${fields.map((field) => renderField(field, view))}<p hidden><input name="${HONEYPOT}" tabindex="-1" autocomplete="off"></p>
${extra}<p><button>${button}</button></p>
</form>\n`;
}
