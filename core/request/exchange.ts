import type { Revision } from "../cache/reads.ts";
import { Recorder } from "../cache/recorder.ts";
import { inLanguage, languageAt } from "../config/languages.ts";
import type { Settings } from "../config/types.ts";
import type { Finished } from "../content/body/body.ts";
import { VIEW } from "../content/derive.ts";
import { stampQuestion } from "../content/index/recorded-stamps.ts";
import type { Snapshot } from "../content/snapshot.ts";
import type { Content, Entry, EntryIndex, Problem } from "../content/types.ts";
import { type ContentView, templateQuestion, WHOLE_INDEX } from "../content/view.ts";
import { setHandler } from "../header/fields.ts";
import { setHeader } from "../header/functions.ts";
import { createRequestHeader, stateOf } from "../header/state.ts";
import type { HeaderObject } from "../header/types.ts";
import { assumedInPage } from "../plugin/assumed-reads.ts";
import type { Alert, Context, Output, Route, UrlOptions, View } from "../plugin/context.ts";
import { HookRunner } from "../plugin/hook-runner.ts";
import type { Variables } from "../plugin/page.ts";
import type { PluginRoute } from "../plugin/registry.ts";
import type { RenderContext } from "../render/context.ts";
import { type Matched, pageRevision, ROUTE } from "../render/list-reads.ts";
import { isStream, OutputBuffer } from "../render/output.ts";
import { renderChunk } from "../render/page.ts";
import { PageIds } from "../render/page-ids.ts";
import { PageState, routeOf } from "../render/page-state.ts";
import { PlacedBody } from "../render/placed-body.ts";
import type { Probe } from "../render/probe.ts";
import type { Scope } from "../render/scope.ts";
import { HttpError, located } from "../util/errors.ts";
import { escapePath, type Markup } from "../util/escape.ts";
import { type Log, withoutTokens, withPrefix } from "../util/log.ts";
import { type BaseUrl, baseUrlOf } from "./base-url.ts";
import type { Incoming } from "./message.ts";
import { Request } from "./request.ts";
import type { Site } from "./site.ts";
import { RequestState } from "./state.ts";
import { parseTarget } from "./target.ts";

const NO_AUDIENCES: readonly string[] = Object.freeze([]);

/** One request and its response. Plugins see it as `Context`; the other members are the engine's. */
export class Exchange implements RenderContext {
  readonly site: Site;
  readonly snapshot: Snapshot;
  readonly recorder: Recorder;
  /** The blog as this visitor may see it. */
  view: ContentView;
  audiences: readonly string[] = NO_AUDIENCES;
  readonly incoming: Incoming;
  readonly probe: Probe | undefined;
  readonly baseUrl: BaseUrl;
  readonly request: Request;
  readonly plugins: HookRunner;
  readonly body: OutputBuffer = new OutputBuffer();
  readonly alerts: Alert[] = [];
  readonly state: Record<string, unknown> = new RequestState(this.alerts);
  /** Why the request cannot be routed at all. */
  readonly malformed: HttpError | undefined;
  route!: Route;
  /** What the path named, before any error. */
  matched!: Matched;
  /** The plugin's route that matched, if one did. */
  owner: PluginRoute | undefined;
  startedPage: PageState | undefined;
  scope: Scope | undefined;
  filling: string | undefined;
  storyFile: string | undefined;
  /** What `report` was told. */
  readonly problems: Problem[] = [];
  /** A plugin has answered at once, so no page is rendered. */
  answered = false;
  error: HttpError | undefined;
  sent: Context["sent"];
  pageUses = 0;
  #usedIndex = false;
  #shown!: View;
  #ids: PageIds | undefined;
  readonly #header: HeaderObject = createRequestHeader(() => this.request.env);

  constructor(site: Site, snapshot: Snapshot, incoming: Incoming, probe?: Probe) {
    const target = parseTarget(incoming.url);
    const { trace } = incoming;
    this.site = site;
    this.snapshot = snapshot;
    this.view = snapshot.publicView;
    this.recorder = new Recorder(snapshot.inputs);
    this.incoming = incoming;
    this.probe = probe;
    this.baseUrl = baseUrlOf(incoming, site.settings);
    this.request = new Request(incoming, this.baseUrl, target);
    this.plugins = new HookRunner(this, site.registry, trace);
    this.malformed =
      target.error ?? (this.baseUrl.valid ? undefined : new HttpError(400, "The Host field is malformed"));
    if (trace) stateOf(this.#header).observers.push((change) => trace({ ...this.plugins.actor, change }));
  }

  /** Points the request at a view, with a new page. */
  show(view: View, owner?: PluginRoute): void {
    const methods = owner?.definition.methods?.map((method) => method.toUpperCase()) ?? ["GET", "HEAD"];
    if (methods.includes("GET") && !methods.includes("HEAD"))
      methods.splice(methods.indexOf("GET") + 1, 0, "HEAD");
    this.route = routeOf(view, methods);
    this.#shown = view;
    this.#ids = undefined;
    this.owner = owner;
    this.startedPage = undefined;
    this.scope = undefined;
  }

  get header(): HeaderObject {
    return this.#header;
  }

  get settings(): Settings {
    return this.view.content.settings;
  }

  get index(): EntryIndex {
    // A plugin may keep what it works out under the index itself, so no look-up in it can be relied on to recur.
    this.recorder.questions.add(WHOLE_INDEX);
    if (this.settings.mode === "build") this.recorder.questions.add(stampQuestion());
    this.#usedIndex = true;
    this.pageUses++;
    return this.view.index;
  }

  get blog(): Content {
    return this.view.content;
  }

  get [VIEW](): ContentView {
    return this.view;
  }

  get appState(): Context["appState"] {
    this.pageUses++;
    return this.incoming.appState ?? {};
  }

  get ids(): PageIds {
    this.#ids ??= new PageIds();
    return this.#ids;
  }

  get revision(): Revision {
    return pageRevision(this.view, () => this.matched);
  }

  questions(): string[] {
    const { registry } = this.site;
    const { flavour, folder } = this.matched.view;
    return [
      ROUTE,
      templateQuestion("content_type", flavour, folder),
      ...registry.dependencies("page"),
      ...(this.owner ? assumedInPage(this.owner.plugin, registry) : []),
      ...this.recorder.questions,
      // What a plugin keeps under the index may come from a file that only an earlier page read.
      ...(this.#usedIndex ? this.view.inputs.asked : []),
    ];
  }

  /** The request, for a line of the log. */
  get label(): string {
    return `${this.request.method} ${this.incoming.mount ?? ""}${withoutTokens(this.incoming.url).slice(0, 500)}`;
  }

  get log(): Log {
    return withPrefix(this.site.log, () => `${this.label}: ${this.plugins.actor.plugin}`);
  }

  get page(): PageState {
    this.pageUses++;
    this.startedPage ??= new PageState(this.#shown, this.settings);
    return this.startedPage;
  }

  get output(): Output {
    this.pageUses++;
    return this.body.value;
  }

  set output(output: Output) {
    this.pageUses++;
    this.body.value = output;
  }

  bytes(): Buffer | undefined {
    const body = this.body.encode(this.#header);
    return isStream(body) ? undefined : body[0];
  }

  html(body: string | Markup, status = 200): void {
    setHeader(this.#header, "status", status);
    setHeader(this.#header, "type", "text/html");
    this.output = String(body);
    this.answered = true;
  }

  redirect(to: string, status = 302): void {
    if (![301, 302, 303, 307, 308].includes(status)) {
      throw new RangeError(`A redirect's status is 301, 302, 303, 307 or 308, not ${status}.`);
    }
    setHeader(this.#header, "location", to.startsWith("/") ? this.request.base + to : to);
    setHeader(this.#header, "status", status);
    setHandler(this.#header, "redirect");
    this.output = "";
    this.answered = true;
  }

  url(path: string = escapePath(this.request.path), options?: UrlOptions): string {
    if (!options && path.startsWith("/")) return this.request.base + this.#inLanguage(path);
    const { query = {}, keep = [] } = options ?? {};
    const [, address = "", given, fragment = ""] = /^\/?([^?#]*)(?:\?([^#]*))?(.*)$/s.exec(path) ?? [];
    const parameters = new URLSearchParams(given);
    for (const name of keep) {
      if (!parameters.has(name))
        for (const value of this.request.query.getAll(name)) parameters.append(name, value);
    }
    for (const [name, value] of Object.entries(query)) {
      if (value === undefined) parameters.delete(name);
      else parameters.set(name, String(value));
    }
    return `${this.request.base}${this.#inLanguage(`/${address}`)}${parameters.size > 0 ? `?${parameters}` : ""}${fragment}`;
  }

  /** A post's address may look like a list's. It stays, unless this language has something of its own there. */
  #inLanguage(path: string): string {
    const own = inLanguage(this.settings, path);
    if (own === path) return path;
    const { index } = this.blog;
    const plain = process.getBuiltinModule("node:querystring").unescape(path.replace(/[?#].*/s, ""));
    const isPost =
      index.at(plain) &&
      !index.at(this.settings.languagePath + plain) &&
      index.inFolder(plain.slice(1, -1)).length === 0;
    return isPost ? path : own;
  }

  /** Turns the request to the language that a path lies in. */
  chooseLanguage(path: string): void {
    const language = languageAt(this.site.settings, path);
    if (language) this.view = this.snapshot.viewFor(this.audiences, language);
  }

  async read(entry: Entry): Promise<PlacedBody | undefined> {
    const finished = await this.view.read(entry);
    // The file changed under the snapshot, so this page belongs to no version.
    if (!finished) this.page.cacheable = false;
    return finished && this.#placed(finished, entry);
  }

  async finish(entry: Entry, text: string): Promise<PlacedBody> {
    return this.#placed(await this.view.finish(entry, text), entry);
  }

  #placed(finished: Finished, entry: Entry): PlacedBody {
    for (const problem of finished.problems) this.probe?.problems.add(problem);
    return new PlacedBody(finished, entry, this.view, this);
  }

  async chunk(name: string, variables?: Variables): Promise<string | undefined> {
    this.pageUses++;
    return renderChunk(this, name, variables);
  }

  report(message: string, place: Partial<Problem> = {}): void {
    this.pageUses++;
    const file = place.file ?? (this.filling && this.view.flavours.pathOf(this.filling));
    const problem = {
      ...place,
      file: file ?? this.settings.root,
      severity: place.severity ?? "warning",
      message,
    };
    if (this.problems.some((known) => located(known) === located(problem))) return;
    this.problems.push(problem);
    this.probe?.problems.add(problem);
    // A preview shows it on the page each time.
    if (this.settings.dev) this.page.cacheable = false;
    if (!this.probe) this.site.logOnce(problem);
  }

  include(path: string): void {
    this.pageUses++;
    this.probe?.included.add(this.#inLanguage(path));
  }

  isoDate(date: Date): string {
    return this.site.zone.iso(date);
  }

  remember(key: string, make: () => Buffer | Promise<Buffer>): Buffer | Promise<Buffer> {
    return this.site.remember(`${this.plugins.actor.plugin}\0${this.view.key}\0${key}`, make);
  }
}
