import { derive, type Plugin } from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";
import { namesakeAt, namesakesOf } from "./shared/namesakes.ts";

const byName = derive("posts by their names", ({ index, isoDate }) =>
  namesakesOf(
    index.allLanguages.filter(({ status, errorStatus }) => /published|page/.test(status) && !errorStatus),
    isoDate,
  ),
);

/**
 * On a server, sends a reader from an unknown address to the one post whose name, slug or title it ends in.
 * @example plugins: [defaultPlugins(), guessAddresses()]
 */
export function guessAddresses(): Plugin {
  return {
    name: "guessAddresses",
    cacheable: true,
    pure: true,
    // A rule that redirects, or says that a page is gone, knows better.
    order: { skip: { when: "late", after: "rules" } },
    skip(ctx) {
      const { route, request, settings } = ctx;
      if (route.kind !== "missing" || settings.mode === "build" || !/^(GET|HEAD)$/.test(request.method))
        return;
      const url = namesakeAt(request.path, byName(ctx))?.url;
      if (!url) return;
      setHeader(ctx.header, "X-Redirect-By", "guessAddresses");
      // Not 301, which browsers would keep after the owner has put the post back at this address.
      ctx.redirect(url, 302);
    },
  };
}
