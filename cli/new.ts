import path from "node:path";
import { isInside } from "../core/util/disk-paths.ts";
import { BlogError } from "../core/util/errors.ts";
import { fileNameOf } from "../kit/slugs.ts";
import { BLOG_FLAGS, siteFromFlags } from "./blog-flags.ts";
import { defineCommand, UsageError } from "./command.ts";
import { shortPath } from "./problems.ts";
import { create, postText } from "./scaffold.ts";

export const command = defineCommand({
  usage: "TITLE",
  flags: {
    folder: { value: "NAME", help: "The folder below the entries, which is the post's category" },
    draft: { help: "Mark it as a draft" },
    ...BLOG_FLAGS,
  },
  async run(values, [given = ""]) {
    const title = given.replace(/\s+/g, " ").trim();
    if (title === "") throw new UsageError('Give the post a title: blosxom new "A title".');
    const { settings, zone, registry, store } = await siteFromFlags(values, { log: () => undefined });
    const extension = registry.formats.has("md") ? "md" : settings.fileExtension;
    const stem = path.join(settings.entries, values.folder ?? "", fileNameOf(title, "post"));
    if (!isInside(stem, settings.entries)) throw new UsageError("--folder names a folder below the entries.");

    const twin = (await store.current()).index.all.find(
      ({ folder, name }) => path.join(settings.entries, folder, name) === stem,
    );
    const text = extension === "md" ? postText(title, zone.iso(new Date()), "", values.draft) : `${title}\n`;
    if (extension !== "md" && values.draft) throw new UsageError("A draft needs the markdown() plugin.");
    if (twin || !create(`${stem}.${extension}`, text)) {
      throw new BlogError(
        `${shortPath(twin ? path.join(settings.entries, twin.file) : `${stem}.${extension}`)} is there already, so choose another title or --folder.`,
      );
    }
    console.log(shortPath(`${stem}.${extension}`));
    return 0;
  },
});
