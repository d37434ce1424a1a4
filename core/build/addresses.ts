// Every address that a static site has, before its pages ask for more.

import { inLanguage } from "../config/languages.ts";
import type { Settings } from "../config/types.ts";
import type { Snapshot } from "../content/snapshot.ts";
import type { EntryIndex } from "../content/types.ts";
import type { ContentView } from "../content/view.ts";
import { listedBy } from "../request/router.ts";
import type { Site } from "../request/site.ts";
import { BlogError } from "../util/errors.ts";
import { escapePath } from "../util/escape.ts";
import { ancestry } from "../util/paths.ts";

export const NOT_FOUND = "/404.html";

/** Each language has one. */
export const isNotFoundPage = (url: string, { languages }: Settings): boolean =>
  url === NOT_FOUND || languages.some(({ path }) => url === path + NOT_FOUND);

/** `/old/*` is no page: its answer is carried for all below `/old/`. */
export const standsForFolder = (url: string): boolean => url.endsWith("/*");

function listsOf({ settings, zone }: Site, { entries }: EntryIndex): string[] {
  const days = new Set(
    settings.build.dateArchives ? entries.map(({ date }) => zone.iso(date).slice(0, 10)) : [],
  );
  const periods = [...days].flatMap((day) =>
    [4, 7, 10].map((end) => `/${day.slice(0, end).replaceAll("-", "/")}/`),
  );
  const folders = new Set(["", ...[...new Set(entries.map(({ folder }) => folder))].flatMap(ancestry)]);
  return [...periods, ...[...folders].map((folder) => escapePath(`/${folder}${folder && "/"}`))];
}

function inFlavour(path: string, flavour: string, usual: string): string {
  if (flavour === usual) return path;
  return path.endsWith("/") ? `${path}index.${flavour}` : path.replace(/\.[^./]+$/, `.${flavour}`);
}

function addressesIn(site: Site, view: ContentView): Set<string> {
  const { defaultFlavour, build } = site.settings;
  const { index, flavours, content } = view;
  const own = (path: string): string => inLanguage(content.settings, path);
  const pages = [...listsOf(site, index).map(own), ...index.all.map(({ url }) => url)];
  const addresses = new Set<string>();
  for (const flavour of build.flavours ?? [defaultFlavour]) {
    if (
      site.registry.hooks.template.length === 0 &&
      ![{ folder: "" }, ...index.allLanguages].some(({ folder }) => flavours.has(flavour, folder))
    ) {
      throw new BlogError(
        `There is no flavour "${flavour}". Add its templates, or take it out of build.flavours.`,
      );
    }
    for (const path of pages) addresses.add(inFlavour(path, flavour, defaultFlavour));
  }
  const listed = site.registry.routes.flatMap(({ definition }) => listedBy(definition, index));
  for (const path of [...listed.map(own), content.settings.languagePath + NOT_FOUND]) addresses.add(path);
  return addresses;
}

/** Encoded paths. */
export function addressesOf(site: Site, snapshot: Snapshot): Set<string> {
  const [, ...others] = site.settings.languages;
  const views = [snapshot.publicView, ...others.map((language) => snapshot.viewFor([], language))];
  return new Set(views.flatMap((view) => [...addressesIn(site, view)]));
}
