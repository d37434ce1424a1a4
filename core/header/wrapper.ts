import { checkValues } from "./check.ts";
import {
  checkPush,
  clearFields,
  deleteField,
  isList,
  type PlainHeader,
  pushField,
  readField,
  readFields,
  setField,
  setHandler,
  toList,
} from "./fields.ts";
import { type Generated, generate, toCgiBlock } from "./generate.ts";
import { ALIASES, type Aliases, normalizeName } from "./names.ts";
import { responseInitOf, writeFields, writeStatus } from "./responses.ts";
import { isHeaders, isIterable, objectOf } from "./sources.ts";
import { currentRequestHeader, stateOf } from "./state.ts";
import { readStatus } from "./status.ts";
import type {
  HeaderField,
  HeaderHandler,
  HeaderInput,
  HeaderObject,
  HeaderResponseInit,
  HeaderSource,
  HeaderValue,
  NodeResponse,
} from "./types.ts";

type Access<Self> = Self | HeaderValue | undefined;

/**
 * The header functions as methods of one object. `new Header()` wraps the current request's header.
 * @example new Header().status(410).expires("+1d").pushCookie({ name: "seen", value: "1" })
 */
export class Header {
  /** A subclass can add its own: `static aliases = { lang: "content-language" }`. */
  static aliases: Aliases = ALIASES;

  /** The wrapped object itself, not a copy. */
  readonly header: HeaderObject;
  readonly #aliases: Aliases;

  /** Wraps a plain object or `ctx.header`. `Headers`, a map or a list of pairs is copied, as by `Header.create`. */
  constructor(header: HeaderSource = currentRequestHeader()) {
    this.#aliases = new.target.aliases;
    this.header = isIterable(header) ? {} : header;
    stateOf(this.header);
    if (this.header !== header) this.#start(header);
  }

  /**
   * A new header with today's defaults: text is UTF-8, no type is sent unless one is set, and a location gives 302.
   * @example Header.create({ Vary: "Cookie" }).type("application/json").toResponseInit()
   */
  static create<Self extends Header>(
    this: new (
      header: HeaderObject,
    ) => Self,
    fields: HeaderSource = {},
  ): Self {
    const header = new this({});
    header.#start(fields);
    return header;
  }

  get(name: string): HeaderValue | undefined {
    return readField(this.header, name, this.#aliases)[0];
  }

  getAll(name: string): HeaderValue[] {
    return [...readField(this.header, name, this.#aliases)];
  }

  set(name: string, value: HeaderInput): this {
    setField(this.header, name, value, this.#aliases);
    return this;
  }

  delete(name: string): HeaderValue | undefined {
    return deleteField(this.header, name, this.#aliases);
  }

  exists(name: string): boolean {
    return this.getAll(name).length > 0;
  }

  push(name: string, ...values: HeaderInput[]): this {
    pushField(this.header, name, values, this.#aliases);
    return this;
  }

  attachment(): HeaderValue | undefined;
  attachment(value: string): this;
  attachment(...values: HeaderInput[]): Access<this> {
    return this.#access("attachment", values);
  }

  charset(): HeaderValue | undefined;
  charset(value: string): this;
  charset(...values: HeaderInput[]): Access<this> {
    return this.#access("charset", values);
  }

  cookie(): HeaderValue | undefined;
  cookie(...values: [HeaderInput, ...HeaderInput[]]): this;
  cookie(...values: HeaderInput[]): Access<this> {
    return this.#access("cookie", values);
  }

  expires(): HeaderValue | undefined;
  expires(value: string | number | Date): this;
  expires(...values: HeaderInput[]): Access<this> {
    return this.#access("expires", values);
  }

  location(): HeaderValue | undefined;
  location(value: string): this;
  location(...values: HeaderInput[]): Access<this> {
    return this.#access("location", values);
  }

  nph(): HeaderValue | undefined;
  nph(value: boolean | number): this;
  nph(...values: HeaderInput[]): Access<this> {
    return this.#access("nph", values);
  }

  p3p(): HeaderValue | undefined;
  p3p(...values: [HeaderInput, ...HeaderInput[]]): this;
  p3p(...values: HeaderInput[]): Access<this> {
    return this.#access("p3p", values);
  }

  status(): HeaderValue | undefined;
  status(value: string | number): this;
  status(...values: HeaderInput[]): Access<this> {
    return this.#access("status", values);
  }

  target(): HeaderValue | undefined;
  target(value: string): this;
  target(...values: HeaderInput[]): Access<this> {
    return this.#access("target", values);
  }

  type(): HeaderValue | undefined;
  type(value: string): this;
  type(...values: HeaderInput[]): Access<this> {
    return this.#access("type", values);
  }

  pushCookie(...cookies: HeaderInput[]): this {
    return this.push("cookie", ...cookies);
  }

  pushP3p(...tags: HeaderInput[]): this {
    return this.push("p3p", ...tags);
  }

  clear(): this {
    clearFields(this.header);
    return this;
  }

  /** Normalises the keys in place. Throws, and changes nothing, if two spell the same field. */
  rehash(): this {
    if (stateOf(this.header).checked) return this;
    const entries = this.#normalized(this.header);
    this.clear();
    for (const [name, value] of entries) (this.header as PlainHeader)[`-${name}`] = value;
    return this;
  }

  /** With no argument, a copy under normalised keys. With one, replaces every field. */
  props(): Record<string, HeaderInput>;
  props(values: HeaderSource): this;
  props(values?: HeaderSource): Record<string, HeaderInput> | this {
    if (values === undefined) {
      const fields = [...readFields(this.header, this.#aliases)];
      return Object.fromEntries(
        fields.map(([name, list]) => [`-${name}`, structuredClone(list.length > 1 ? list : (list[0] ?? ""))]),
      );
    }
    const entries = this.#normalized(objectOf(values, this.#aliases));
    for (const [name, value] of entries) checkValues(name, toList(value));
    this.clear();
    for (const [name, value] of entries) this.set(name, value);
    return this;
  }

  /** Merges fields in: a single value replaces, an array appends. */
  add(values: HeaderSource): this {
    const entries = Object.entries(objectOf(values, this.#aliases)).flatMap(([key, value]) =>
      value === undefined ? [] : [[normalizeName(key, this.#aliases), value] as const],
    );
    for (const [name, value] of entries) (isList(value) ? checkPush : checkValues)(name, toList(value));
    for (const [name, value] of entries) {
      if (isList(value)) this.push(name, value);
      else this.set(name, value);
    }
    return this;
  }

  /** How the header is generated. With `"none"`, the output brings its own CGI header block. */
  handler(): HeaderHandler;
  handler(handler: HeaderHandler): this;
  handler(handler?: HeaderHandler): HeaderHandler | this {
    if (handler === undefined) return stateOf(this.header).handler;
    setHandler(this.header, handler);
    return this;
  }

  get statusCode(): number {
    const status = this.status();
    const isRedirect = this.handler() === "redirect" || (stateOf(this.header).isModern && this.location());
    if (!status) return isRedirect ? 302 : 200;
    checkValues("status", [status]);
    return readStatus(status).code;
  }

  /** The status and fields, for a server's own API: `response.writeHead(status, fields.flat())`. */
  finalize(): [statusCode: number, fields: HeaderField[]] {
    const { status, fields } = this.#generate();
    return [status?.code ?? 200, fields];
  }

  /**
   * The status and fields, with each cookie on its own.
   * @example new Response("Hello", Header.create().type("text/plain").toResponseInit())
   */
  toResponseInit(): HeaderResponseInit {
    const { status = { code: 200, phrase: "OK" }, fields } = this.#generate();
    return responseInitOf(status, fields);
  }

  /**
   * Sets the fields on a Node response, and the status if there is one. The response's own cookies stay.
   * @example createServer((_, response) => Header.create().pushCookie("a=1").applyTo(response).end())
   */
  applyTo<Target extends NodeResponse>(response: Target): Target {
    if (typeof response?.hasHeader !== "function")
      throw new TypeError(
        "applyTo() needs a Node response, such as Express's res or Koa's ctx.res. For a Response, use toResponseInit().",
      );
    const { status, fields } = this.#generate();
    const keepsType = !this.exists("type") && response.hasHeader("content-type");
    writeFields(response, keepsType ? fields.filter(([name]) => name !== "Content-Type") : fields);
    if (status) writeStatus(response, status);
    return response;
  }

  /** The CGI header block, closed by an empty line. */
  toString(): string {
    return this.handler() === "none" ? "" : toCgiBlock(generate(this.header, this.#aliases));
  }

  #start(source: HeaderSource): void {
    this.props(source);
    const state = stateOf(this.header);
    state.isModern = true;
    if (isHeaders(source)) state.receivedType = this.type();
  }

  #generate(): Pick<Generated, "status" | "fields"> {
    return this.handler() === "none"
      ? { status: undefined, fields: [] }
      : generate(this.header, this.#aliases);
  }

  #access(name: string, values: HeaderInput[]): Access<this> {
    if (values.length === 0) return this.get(name);
    return this.set(name, values.length === 1 ? (values[0] as HeaderInput) : values.flatMap(toList));
  }

  #normalized(values: HeaderObject): Map<string, HeaderInput> {
    const entries = new Map<string, HeaderInput>();
    for (const [key, value] of Object.entries(values)) {
      const name = normalizeName(key, this.#aliases);
      if (entries.has(name))
        throw new Error(`Two keys spell the ${name} header; "${key}" is the second. Keep one.`);
      if (value !== undefined) entries.set(name, value);
    }
    return entries;
  }
}
