import { asyncContext } from "./async-context.ts";
import type { HeaderHandler, HeaderInput, HeaderObject, HeaderValue } from "./types.ts";

export type HeaderChange =
  | { action: "set" | "push" | "delete"; name: string; values: readonly HeaderValue[] }
  | { action: "handler"; handler: HeaderHandler };

export type Environment = Readonly<Record<string, string | undefined>>;

/** What belongs to a header object but is not a field. Every wrapper of the object shares it. */
export class HeaderState {
  /** A request's fields, by normalised name and all checked. A plain object has none: it holds its own. */
  readonly checked: Map<string, readonly HeaderValue[]> | undefined;
  readonly env: () => Environment;
  readonly observers: ((change: HeaderChange) => void)[] = [];
  handler: HeaderHandler = "header";
  /** The type is still the engine's starting value, which a redirect does not send. */
  typeIsPreset = false;
  /** The defaults are today's, and not CGI.pm's. */
  isModern = false;
  /** The type that came in `Headers`, which gets no default charset, since its body is already encoded. */
  receivedType: HeaderValue | undefined;
  sent = false;

  constructor(checked: HeaderState["checked"], env: () => Environment) {
    this.checked = checked;
    this.env = env;
  }

  /** What `console.log(ctx.header)` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    // Node passes the proxy, not its target.
    return { ...this };
  }
}

/** Registered, so that code which uses the package blosxom-header can take a blog's header. */
const STATE = Symbol.for("blosxom-ts.header");
const plainStates = new WeakMap<HeaderObject, HeaderState>();

/** The header last asked about, which is nearly always the next one too. To skip its proxy gains `serve` a tenth. */
let recent: { header: HeaderObject; state: HeaderState } | undefined;

/** Any other object keeps its fields elsewhere, so to read or write its properties would lose them. */
function cureFor(header: object): string | undefined {
  const { get, getHeader, headers } = header as Record<string, unknown>;
  if (Symbol.iterator in header) return "To copy these fields into one, use new Header(fields).";
  if ("toResponseInit" in header) return "This is a Header, so use its methods, or give its .header.";
  if (typeof getHeader === "function")
    return "To write to a response, use Header.create().applyTo(response).";
  if (typeof headers === "object" && !Array.isArray(headers))
    return "Give this object's .headers to new Header().";
  return typeof get === "function" || Object.prototype.toString.call(header) !== "[object Object]"
    ? "new Header() also copies Headers, a Map or a list of pairs."
    : undefined;
}

export function stateOf(header: HeaderObject): HeaderState {
  if (recent !== undefined && header === recent.header) return recent.state;
  if (typeof header !== "object" || header === null) {
    throw new TypeError("A header is ctx.header or a plain object, and comes before the field's name.");
  }
  let state = (header as { [STATE]?: HeaderState })[STATE] ?? plainStates.get(header);
  if (!state) {
    const cure = cureFor(header);
    if (cure) throw new TypeError(`A header is a plain object, or in a blog ctx.header. ${cure}`);
    state = new HeaderState(undefined, () => process.env);
    plainStates.set(header, state);
  }
  recent = { header, state };
  return state;
}

function refuse(cure: string): () => never {
  return () => {
    throw new TypeError(`The header cannot be changed directly. Use ${cure} from "blosxom-ts/header".`);
  };
}

function valueAt({ checked }: HeaderState, key: string | symbol): HeaderInput | undefined {
  const values = typeof key === "string" && key.startsWith("-") ? checked?.get(key.slice(1)) : undefined;
  return values && (values.length === 1 ? values[0] : Object.freeze([...values]));
}

const refuseWrite = refuse("setHeader(header, name, value) or pushHeader(header, name, value)");

/** A request's header reads as a plain object with keys such as `-type`. */
const READ_ONLY: ProxyHandler<HeaderState> = {
  get: (state, key) => (key === STATE ? state : (valueAt(state, key) ?? Reflect.get(Object.prototype, key))),
  has: (state, key) => valueAt(state, key) !== undefined,
  ownKeys: ({ checked }) => [...(checked?.keys() ?? [])].map((name) => `-${name}`),
  getOwnPropertyDescriptor(state, key) {
    const value = valueAt(state, key);
    return value === undefined ? undefined : { value, enumerable: true, configurable: true };
  },
  getPrototypeOf: () => Object.prototype,
  set: refuseWrite,
  defineProperty: refuseWrite,
  setPrototypeOf: refuseWrite,
  preventExtensions: refuseWrite,
  deleteProperty: refuse("deleteHeader(header, name)"),
};

export function createRequestHeader(env: () => Environment): HeaderObject {
  return new Proxy(new HeaderState(new Map(), env), READ_ONLY) as unknown as HeaderObject;
}

export function currentRequestHeader(): HeaderObject {
  const header = asyncContext.getStore()?.header;
  if (header) return header;
  throw new Error(
    "new Header() was called outside a request. Call it in a hook, wrap an object as in new Header({}), or use Header.create().",
  );
}
