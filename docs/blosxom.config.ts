// The manual as a blog. The pages have no front matter, so that they read well as plain files.
import { defineConfig, definePlugin } from "blosxom-ts";
import { defaultPlugins } from "blosxom-ts/plugins";

const MENU = {
  Guides: "first-blog first-plugin moving-in terms",
  Writing: "writing drafts taxonomies pictures languages search shortcodes editor login",
  "Your blog":
    "config commands looks flavours variables liquid plugins opt-in-plugins rules cookbook deployment state",
  "For plugins": "writing-plugins header-api content-api caching sources kit forms",
  "Moving in": "migration from-blosxom wordpress ghost-and-substack obsidian",
  About: "performance security architecture",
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
        const order = places.findIndex(({ name }) => name === entry.name);
        if (order < 0)
          report({ file: entry.file, severity: "error", message: "Add this page to MENU in the config." });
        entry.status = "page";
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
      rules: [{ path: "/", exact: true, status: 302, redirect: "/first-blog.html" }],
      archives: false,
      feeds: false,
    }),
  ],
});
