import fs from "node:fs";
import path from "node:path";
import { decodePath } from "../../../core/util/escape.ts";
import { BlogError } from "../../../index.ts";
import { type Archive, partOf, textOf } from "../exports/archive.ts";
import { writeEntries } from "../exports/entries.ts";
import { type UploadSource, Uploads } from "../exports/uploads.ts";
import type { Found, ImportRequest } from "../found.ts";
import { patternOf } from "./addresses.ts";
import { carryLists } from "./lists.ts";
import { noteSite } from "./notes.ts";
import { postsOf } from "./posts.ts";
import { type Tables, tablesOf } from "./tables.ts";

const UPLOADS = "ghost-uploads";
/** Another host's file of the same name is not ours, unless that host is Ghost's own storage. */
const UPLOAD =
  /^(?:https:\/\/storage\.ghost\.io)?(?:\/[\w-]+)*?\/content\/(images|media|files)\/(?:size\/\w+\/)?(?:format\/\w+\/)?([^?#]+)/;

function uploadsIn(content: Archive, folder: string): UploadSource {
  return {
    archive: new Map([...content].filter(([name]) => /^(images|media|files)\//.test(name))),
    folder,
    find(address) {
      const [, kind, rest] = UPLOAD.exec(address) ?? [];
      const name = rest && `${kind}/${decodePath(rest)}`;
      return name ? { name, path: `/content/${name}` } : undefined;
    },
    cure: "Put a copy of Ghost's content folder beside the export, and import again into an empty folder.",
  };
}

/** Ghost's `content/` is beside the export, or around its `data/`. */
function contentOf(archive: Archive, file: string): Archive {
  const beside = file.replace(/[^/]*$/, "");
  const around = beside.replace(/(?<=^|\/)data\/$/, "");
  return new Map([around, beside, `${beside}content/`].flatMap((start) => [...partOf(archive, start)]));
}

function zoneOf(tables: Tables): string {
  const timeZone = tables
    .setting("timezone", "active_timezone", "activeTimezone")
    .replace(/^(Etc\/UTC)?$/, "UTC");
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return timeZone;
  } catch {
    return "UTC";
  }
}

export async function readGhost(archive: Archive, file: string, { out }: ImportRequest): Promise<Found> {
  const tables = tablesOf(await textOf(archive.get(file)?.()), file);
  const content = contentOf(archive, file);
  const notes: string[] = [];
  const [pattern, timezone] = [await patternOf(tables, content, notes), zoneOf(tables)];
  const posts = postsOf(tables, pattern, timezone);
  if (posts.length === 0)
    throw new BlogError(`${file} has no post or page, so export the site's content again.`);
  const found: Found = {
    entries: path.join(out, "entries"),
    settings: {
      title: tables.setting("title") || undefined,
      description: tables.setting("description") || undefined,
      language:
        tables.setting("locale", "lang", "default_locale", "defaultLang").replace("_", "-") || undefined,
      timezone,
    },
    options: { permalinks: { pattern } },
    plugins: {},
    carried: ["The old addresses of posts, pages, tags, authors and feeds, and the posts' ids in feeds."],
    notes,
  };
  const folder = path.join(out, UPLOADS);
  await writeEntries(posts, new Uploads(uploadsIn(content, folder)), found);
  if (fs.existsSync(folder)) found.options.assets = { folders: { [UPLOADS]: "/" } };
  carryLists(posts, found);
  noteSite(tables, content, posts, notes);
  return found;
}
