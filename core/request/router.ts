// The routes, for those who have no request: a link in a post, and the sitemap.
import { inLanguage } from "../config/languages.ts";
import type { Router } from "../content/plugins.ts";
import type { Snapshot } from "../content/snapshot.ts";
import type { EntryIndex } from "../content/types.ts";
import type { RouteDefinition } from "../plugin/context.ts";
import { escapePath } from "../util/escape.ts";
import { Exchange } from "./exchange.ts";
import { matchPath } from "./match.ts";
import type { Site } from "./site.ts";

export function listedBy({ urls, match }: RouteDefinition, index: EntryIndex): string[] {
  return [...(urls?.(index) ?? (typeof match === "string" ? [escapePath(match)] : []))];
}

export function routerOf(site: Site): Router {
  return {
    resolve(snapshot, audiences, path) {
      const ctx = new Exchange(site, snapshot as Snapshot, { url: "/" });
      Object.assign(ctx, { audiences, view: ctx.snapshot.viewFor(audiences) });
      return matchPath(ctx, path)?.view;
    },
    paths(snapshot, audiences) {
      const routes = site.registry.routes.filter(({ definition }) => definition.sitemap !== false);
      return [undefined, ...site.settings.languages.slice(1)].flatMap((language) => {
        const { index, content } = (snapshot as Snapshot).viewFor(audiences, language);
        const paths = routes.flatMap(({ definition }) => listedBy(definition, index));
        return paths.map((path) => inLanguage(content.settings, path));
      });
    },
  };
}
