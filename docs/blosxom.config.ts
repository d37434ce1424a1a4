// The manual as a blog. The pages have no front matter, so that they read well as plain files.
import { defineConfig, definePlugin } from "blosxom-ts";
import { defaultPlugins } from "blosxom-ts/plugins";

const MENU = {
  Start: "first-blog terms moving-in migration from-blosxom wordpress ghost-and-substack",
  Write: "writing drafts taxonomies pictures shortcodes languages editor obsidian",
  Design: "looks flavours variables liquid",
  Publish: "deployment search login rules cookbook security upgrading",
  Extend: "first-plugin writing-plugins header-api content-api caching sources kit forms",
  Reference: "config commands plugins opt-in-plugins kit-reference state performance architecture",
};
const places = Object.entries(MENU).flatMap(([menu, names]) =>
  names.split(" ").map((name) => ({ menu, name })),
);

const contents = definePlugin({
  name: "contents",
  cacheable: true,
  setup: ({ amend }) =>
    amend((entries, report) => {
      for (const entry of entries) {
        entry.status = "page";
        if (entry.name === "README") {
          entry.meta = { ...entry.meta, menu: "false" };
          continue;
        }
        const order = places.findIndex(({ name }) => name === entry.name);
        if (order < 0)
          report({ file: entry.file, severity: "error", message: "Add this page to MENU in the config." });
        entry.meta = { ...entry.meta, menu: places[order]?.menu, order: String(order) };
      }
    }),
});

export default defineConfig({
  title: "The blosxom-ts manual",
  entries: ".",
  plugins: [
    contents,
    defaultPlugins({
      assets: { extensions: ["conf", "htaccess", "service"] },
      rules: [{ path: "/", exact: true, status: 302, redirect: "/README.html" }],
      drafts: false, // It would take README.md for a repository's own file, and hide it.
      archives: false,
      feeds: false,
    }),
  ],
});
