import type { Inputs } from "../cache/inputs.ts";
import { currentRecorder, isPast, noteFile } from "../cache/recorder.ts";
import type { Settings } from "../config/types.ts";
import { classicFormat } from "../content/files/classic.ts";
import { parseDate } from "../content/files/dates.ts";
import { readText } from "../content/files/decode.ts";
import type { Chunks, ContentPlugins, Helpers, Router } from "../content/plugins.ts";
import type {
  Amendment,
  EntryFormat,
  EntrySource,
  FileFinder,
  Mount,
  PendingEntry,
  Transform,
} from "../content/types.ts";
import { BlogError } from "../util/errors.ts";
import { type Log, withPrefix } from "../util/log.ts";
import { hashOf } from "../util/stamp.ts";
import type { Zone } from "../util/zone.ts";
import { assumedInBodies, assumedInPages, canCacheBodies, type Roles } from "./assumed-reads.ts";
import { HOOKS, PAGE_HOOKS } from "./check.ts";
import type { RouteDefinition } from "./context.ts";
import {
  blamed,
  checkAmended,
  checkLanguage,
  guardFinder,
  guardFormat,
  guardMount,
  guardPostCheck,
  guardRoute,
  guardTransform,
  pathFor,
} from "./guards.ts";
import { inRunningOrder, misspeltNeighbours, type OrderNumbers, transformsInOrder } from "./order.ts";
import type { TemplateLanguage } from "./templates.ts";
import type { Check, HookName, Hooks, Plugin, PostCheck, Setup } from "./types.ts";

export type PluginWith<Name extends HookName> = Plugin & Pick<Hooks, Name>;

export interface PluginRoute {
  readonly plugin: Plugin;
  readonly definition: RouteDefinition;
}

function helpersFor(
  { root, legacyEncoding, dateOrder }: Settings,
  zone: Zone,
  keep: Helpers["keep"],
): Helpers {
  return {
    keep,
    readText(given) {
      const file = pathFor("readText", root, given);
      noteFile(file);
      return readText(file, legacyEncoding);
    },
    isPast,
    parseDate: (text) => new Date(parseDate(text, zone, dateOrder)),
    isoDate: (date) => zone.iso(date),
  };
}

/** The plugins in running order for each hook, and all that their `setup` added. */
export class Registry implements ContentPlugins, Roles {
  readonly hooks: { readonly [Name in HookName]: readonly PluginWith<Name>[] };
  readonly pagePlugins: Plugin[];
  readonly formats = new Map<string, EntryFormat>();
  readonly flavours: Map<string, Chunks>;
  readonly languages = new Map<string, { plugin: Plugin; language: TemplateLanguage }>();
  readonly routes: PluginRoute[] = [];
  transforms: readonly Transform[] = [];
  readonly mounts: Mount[] = [];
  readonly checks: Check[] = [];
  readonly postChecks: PostCheck[] = [];
  readonly fileFinders: FileFinder[] = [];
  readonly amenders: Amendment[] = [];
  readonly indexing = new Set<Plugin>();
  readonly formatting = new Set<Plugin>();
  readonly transforming = new Set<Plugin>();
  readonly listEntries: ContentPlugins["listEntries"];
  readonly helpers: Helpers;
  /** Everything depends on these files. */
  readonly watched = new Set<string>();
  valuesVersion = "";
  /** Set once there is an index to refresh. */
  refresh: (() => Promise<void>) | undefined;
  preview: Setup["preview"] | undefined;
  router: Router | undefined;
  readonly #plugins: readonly Plugin[];
  readonly #numbers: OrderNumbers;
  readonly #transforms: { plugin: Plugin; transform: Transform }[] = [];
  readonly #settings: Settings;
  readonly #formatInputs: { plugin: Plugin; file?: string; answer(inputs: Inputs): string }[] = [];
  readonly #dependencies = new Map<string, readonly string[]>();

  constructor(
    plugins: readonly Plugin[],
    settings: Settings,
    zone: Zone,
    fallbacks: Readonly<Record<string, Chunks>>,
    keep: Helpers["keep"],
    numbers: OrderNumbers,
  ) {
    this.#numbers = numbers;
    this.hooks = Object.fromEntries(
      HOOKS.map((hook) => [hook, inRunningOrder(plugins, hook, numbers)]),
    ) as unknown as Registry["hooks"];
    this.pagePlugins = plugins.filter((plugin) => PAGE_HOOKS.some((hook) => plugin[hook]));
    this.flavours = new Map(Object.entries(fallbacks));
    this.helpers = helpersFor(settings, zone, keep);
    this.#plugins = plugins;
    this.#settings = settings;
    this.#addFormat(classicFormat(settings.fileExtension));
    for (const plugin of this.hooks.entries) this.indexing.add(plugin);
    this.listEntries = this.hooks.entries.length > 0 ? (found) => this.#listEntries(found) : undefined;
  }

  async setUp(log: Log): Promise<void> {
    for (const warning of misspeltNeighbours(this.#plugins)) log.warn(warning);
    for (const plugin of this.hooks.setup) {
      await blamed(plugin, "setup", this.#settings.timeout, () => plugin.setup(this.#setupFor(plugin, log)));
    }
  }

  formatsVersion(inputs: Inputs): string {
    return this.#formatInputs
      .flatMap(({ plugin, answer }) => (this.formatting.has(plugin) ? answer(inputs) : []))
      .join("\0");
  }

  get arePure(): boolean {
    return this.#plugins.every(({ pure }) => pure);
  }

  get canCacheBodies(): boolean {
    return canCacheBodies(this);
  }

  dependencies(kind: "index" | "body" | "page"): readonly string[] {
    const questions = this.#dependencies.get(kind) ?? this.#findDependencies(kind);
    this.#dependencies.set(kind, questions);
    return questions;
  }

  #findDependencies(kind: "index" | "body" | "page"): string[] {
    const assumed =
      kind === "page" ? assumedInPages(this.#plugins, this) : kind === "body" ? assumedInBodies(this) : [];
    return [...new Set(["values:", ...[...this.watched].map((file) => `file:${file}`), ...assumed])];
  }

  /** Each plugin gets the list that the one before it gave. */
  async #listEntries(found: readonly EntrySource[]): Promise<readonly EntrySource[]> {
    let sources = found;
    for (const plugin of this.hooks.entries) {
      const list = async (): Promise<EntrySource[]> => [...(await plugin.entries(sources, this.#settings))];
      sources = await blamed(plugin, "entries", this.#settings.timeout, list);
    }
    return sources;
  }

  #addFormat(format: EntryFormat): void {
    for (const extension of format.extensions)
      this.formats.set(extension.replace(/^\./, "").toLowerCase(), format);
  }

  #watch(plugin: Plugin, file: string): void {
    noteFile(file);
    if (this.#formatInputs.some((input) => input.plugin === plugin && input.file === file)) return;
    this.watched.add(file);
    this.#dependencies.clear();
    this.#formatInputs.push({ plugin, file, answer: (inputs) => inputs.answer(`file:${file}`) });
  }

  #setupFor(plugin: Plugin, log: Log): Setup {
    const { root, timeout } = this.#settings;
    return {
      ...this.helpers,
      readText: (file) => {
        // Read in `setup` or a timer, its text may end up in any page.
        if (!currentRecorder()) this.#watch(plugin, pathFor("readText", root, file));
        return this.helpers.readText(file);
      },
      settings: this.#settings,
      log: withPrefix(log, () => plugin.name),
      format: (format) => {
        this.formatting.add(plugin);
        this.#addFormat(guardFormat(plugin, format, timeout));
      },
      formatFor: (extension) => this.formats.get(extension.toLowerCase()),
      mount: (mount) => void this.mounts.push(guardMount(plugin, mount, root)),
      transform: (transform) => {
        this.transforming.add(plugin);
        this.#transforms.push({ plugin, transform: guardTransform(plugin, transform, timeout) });
        this.transforms = transformsInOrder(this.#transforms, this.#numbers);
      },
      flavour: (name, chunks) => void this.flavours.set(name, { ...this.flavours.get(name), ...chunks }),
      templateLanguage: (language) => {
        this.languages.set(checkLanguage(language).extension, { plugin, language });
        if (!this.pagePlugins.includes(plugin)) this.pagePlugins.push(plugin);
      },
      route: (given) => {
        const definition = guardRoute(plugin, given);
        // As with formats, a later plugin takes over.
        const same = this.routes.findIndex((other) => other.definition.match === definition.match);
        this.routes[same < 0 ? this.routes.length : same] = { plugin, definition };
      },
      amend: (change) => {
        this.indexing.add(plugin);
        this.amenders.push(async (entries, report, ...rest) => {
          await blamed(plugin, "amend", timeout, () => change(entries, report, ...rest));
          checkAmended(plugin, entries as PendingEntry[], report);
        });
      },
      check: (check) =>
        void this.checks.push((...given) => blamed(plugin, "check", 86_400, () => check(...given))),
      checkPost: (check) => void this.postChecks.push(guardPostCheck(plugin, check, timeout)),
      uses: (find) => void this.fileFinders.push(guardFinder(plugin, find)),
      dependOn: (given) => {
        // Every object would be the same "[object Object]".
        const value = typeof given === "object" ? JSON.stringify(given) : String(given);
        this.valuesVersion = hashOf(this.valuesVersion + value);
        this.#formatInputs.push({ plugin, answer: () => value });
      },
      watch: (file) => this.#watch(plugin, pathFor("watch", root, file)),
      refresh: async () => this.refresh?.(),
      preview: async (texts) => {
        if (!this.preview || currentRecorder()?.isMaking("the index"))
          throw new BlogError(
            "preview() needs the index, which is not made yet. Call it from a request's hook.",
          );
        return this.preview(texts);
      },
    };
  }
}
