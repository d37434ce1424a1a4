import path from "node:path";
import { isKnownCharset } from "../util/charset.ts";
import { LOG_LEVELS } from "../util/log.ts";
import { checkOptions, must, type OptionRule, type OptionRules } from "../util/options.ts";
import { isTimeZone } from "../util/zone.ts";
import { LANGUAGES_RULE, languagesIn } from "./languages.ts";
import { findTheme } from "./theme.ts";
import type { BuildConfig, ConfigValues, Settings } from "./types.ts";
import { STATIC_HOSTS } from "./types.ts";

const text = (accepts: (value: string) => boolean, expected: string): OptionRule => [
  (value) => typeof value === "string" && accepts(value),
  expected,
];

const folder = text((value) => value !== "", "the path of a folder");
const extension = text((value) => /^[\w-]+$/.test(value), 'an extension without its dot, such as "txt"');

type Given = ConfigValues & { plugins?: unknown };

const RULES: OptionRules<Given> = {
  title: must.string,
  description: must.string,
  language: text(
    (value) => /^[a-z]{2,8}([-_][a-z\d]{1,8})*$/i.test(value),
    'a language tag such as "en" or "pt-BR"',
  ),
  languages: LANGUAGES_RULE,
  url: text(
    (value) => value === "" || (/^https?:\/\/[^?#@\s]+$/i.test(value) && URL.canParse(value)),
    'a full address with no query, such as "https://example.org/blog"',
  ),
  timezone: text(isTimeZone, 'an IANA time zone such as "Europe/Paris"'),
  entries: folder,
  flavours: folder,
  theme: text(
    (value) => value !== "",
    "the name of a theme or the path of its folder, with any options in defaultPlugins({ theme })",
  ),
  depth: must.count,
  numEntries: must.count,
  fileExtension: extension,
  defaultFlavour: extension,
  showFutureEntries: must.boolean,
  dateOrder: must.oneOf("dmy", "mdy"),
  legacyEncoding: text(isKnownCharset, 'an encoding such as "windows-1252" or "euc-jp"'),
  stateDir: folder,
  pluginDir: folder,
  plugins: [Array.isArray, "a list of plugins"],
  trustProxy: must.boolean,
  timeout: [
    (value) => typeof value === "number" && value > 0 && value <= 86_400,
    "a number of seconds, up to 86400",
  ],
  logLevel: must.oneOf(...LOG_LEVELS),
  build: must.object,
};

const BUILD_RULES: OptionRules<BuildConfig> = {
  out: folder,
  flavours: must.strings,
  dateArchives: must.boolean,
  hosts: [
    (value) => Array.isArray(value) && value.every((host) => STATIC_HOSTS.includes(host)),
    `a list with some of ${STATIC_HOSTS.join(", ")}`,
  ],
};

export interface SettingsContext {
  root: string;
  dev: boolean;
  mode: Settings["mode"];
  /** Replaces the config's entries folder. */
  entries: string | undefined;
  /** A zone that an earlier run accepted. Checking one starts ICU, which costs CGI some 30 ms. */
  checkedZone: string | undefined;
}

export function resolveSettings(
  config: Given,
  { root, dev, mode, entries, checkedZone }: SettingsContext,
): Settings {
  const rules = checkedZone
    ? { ...RULES, timezone: must.either(must.oneOf(checkedZone), RULES.timezone) }
    : RULES;
  const { plugins: _, ...given } = checkOptions("The config", config, rules);
  const build = checkOptions("build", given.build ?? {}, BUILD_RULES);
  const languages = languagesIn(given);
  return Object.freeze({
    title: "My blog",
    description: "",
    language: languages[0]?.tag ?? "en",
    depth: 0,
    numEntries: 40,
    fileExtension: "txt",
    defaultFlavour: "html",
    showFutureEntries: false,
    trustProxy: false,
    timeout: 30,
    logLevel: "info",
    ...given,
    languages,
    languagePath: "",
    root,
    dev,
    mode,
    // A preview's links must stay in the preview.
    url: given.url && !dev ? new URL(given.url).href.replace(/\/+$/, "").replaceAll("'", "%27") : undefined,
    entries: entries === undefined ? path.resolve(root, given.entries ?? "entries") : path.resolve(entries),
    flavours: path.resolve(root, given.flavours ?? "flavours"),
    theme: given.theme && findTheme(given.theme, root),
    stateDir: path.resolve(root, given.stateDir ?? "state"),
    pluginDir: given.pluginDir && path.resolve(root, given.pluginDir),
    build: Object.freeze({ dateArchives: true, ...build, out: path.resolve(root, build.out ?? "site") }),
  });
}
