import { escapePath, type RouteDefinition, type Settings } from "blosxom-ts";

/** The first language has no prefix, but a reader who has seen `/fr/` will try `/en/`. */
export function firstLanguagePrefix({ languages }: Settings): RouteDefinition {
  const prefix = `/${languages[0]?.tag.toLowerCase()}`;
  return {
    match({ path, settings, resolve }) {
      const isBelow = settings.languagePath === "" && path.startsWith(`${prefix}/`);
      const rest = path.slice(prefix.length);
      return isBelow && !rest.startsWith(`${prefix}/`) && resolve(rest) ? { kind: "alias" } : undefined;
    },
    answer(ctx) {
      const { path, query } = ctx.request;
      ctx.redirect(ctx.url(escapePath(path.slice(prefix.length)), { keep: [...query.keys()] }), 301);
    },
    sitemap: false,
    urls: () => [`${prefix}/`],
  };
}
