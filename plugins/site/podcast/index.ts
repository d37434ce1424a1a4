import { type Context, type Entry, html, type Plugin, type Printable, type Story } from "blosxom-ts";
import {
  absoluteLink,
  addCspSource,
  addPostFields,
  enclosureOf,
  folderPath,
  inSlashes,
  isHtml,
  type Words,
} from "blosxom-ts/kit";
import { EPISODE_FIELDS, fieldsIn, transcriptsIn } from "./episode.ts";
// Not on demand: a page that an earlier process cached is checked against its derived value.
import "./files.ts";
import { checkShow, type PodcastOptions, type Show } from "./options.ts";

export type { PodcastOptions };

const isIn = ({ folder }: Entry, show: Show): boolean => inSlashes(folder).startsWith(inSlashes(show.folder));

function playerOf(ctx: Context, { entry, text }: Story, words: Words): Printable {
  const file = enclosureOf(ctx, { entry, body: text.body });
  const kind = /^(audio|video)\//.exec(file?.type ?? "")?.[1];
  if (!file || !kind || /<(audio|video)[\s>]/i.test(text.body)) return "";
  const origin = /^https?:\/\/[\w.:-]+(?=\/)/.exec(file.url)?.[0];
  if (origin && !file.url.startsWith(`${ctx.request.base}/`)) addCspSource(ctx.header, "media-src", origin);
  const [transcript] = transcriptsIn(entry.meta);
  return html`<p class="player"><${kind} controls preload="none" src="${file.url}" aria-label="${entry.title}"></${kind}>${
    transcript && html` <a href="${absoluteLink(ctx, entry, transcript.href)}">${words.transcript}</a>`
  }</p>\n`;
}

/** Apple refuses an episode whose length is not known. */
function reportEnclosure(ctx: Context, { entry, body }: Story): void {
  if (enclosureOf(ctx, { entry, body })?.length !== 0) return;
  const message =
    "The size of this episode's file is not known. Put the file beside the post, or for another host's, add enclosure_length.";
  ctx.report(message, { file: entry.file, kind: "Podcast" });
}

/**
 * Makes a podcast of a folder's RSS feed, and shows a player in its posts. It takes one show, or several.
 * @example podcast({ folder: "radio", artwork: "/radio/cover.jpg", category: "Science/Nature" })
 */
export function podcast(options: PodcastOptions | readonly PodcastOptions[] = {}): Plugin {
  const shows = [options]
    .flat()
    .map(checkShow)
    .sort((a, b) => b.folder.length - a.folder.length);
  const feedOf = ({ route }: Context): Show | undefined =>
    route.flavour === "rss" && (route.kind === "folder" || route.kind === "home")
      ? shows.find(({ folder }) => folder === route.folder)
      : undefined;
  return {
    name: "podcast",
    cacheable: true,
    pure: "strict",
    order: { filter: { after: "feeds" } },
    setup(setup) {
      for (const { folder } of shows)
        addPostFields(
          setup,
          EPISODE_FIELDS.map((field) => ({ ...field, folder })),
        );
      // So that `check` reads the feeds, where most mistakes show.
      setup.route({
        match: () => undefined,
        sitemap: false,
        urls: (index) =>
          shows.flatMap(({ folder }) =>
            index.inFolder(folder).length > 0 ? `${folderPath(folder)}index.rss` : [],
          ),
      });
      setup.amend((entries, report, others) => {
        const warn = (file: string, message: string, key?: string): void =>
          report({ file, key, severity: "warning", kind: "Podcast", message });
        for (const { artwork } of shows) {
          const file = artwork.replace(/^\//, "");
          if (!URL.canParse(artwork) && !others.has(file.normalize()))
            warn(file, "The podcast's artwork is not here. Add it, or correct the option.");
        }
        for (const { file, meta } of entries.filter((entry) => shows.some((show) => isIn(entry, show))))
          for (const { key, field, value } of fieldsIn(meta))
            if (!value)
              warn(file, `The key "${key}" cannot be read, so the feed leaves it out. ${field.advice}`, key);
      });
    },
    async filter(ctx) {
      if (!feedOf(ctx)) return;
      const episodes = [];
      for (const entry of ctx.page.entries)
        if (enclosureOf(ctx, { entry, body: (await ctx.read(entry))?.body ?? "" })) episodes.push(entry);
      // Directories drop an episode that leaves the feed.
      Object.assign(ctx.page, { entries: episodes, numEntries: Number.POSITIVE_INFINITY });
    },
    async head(ctx, head) {
      const show = feedOf(ctx);
      if (!show) return undefined;
      const { channelOf, withNamespaces } = await import("./feed.ts");
      for (const name of ["title", "description"] as const)
        if (show[name])
          head.template = head.template.replace(
            new RegExp(`<${name}>.*?</${name}>`, "s"),
            `<${name}>$$podcast::${name}</${name}>`,
          );
      head.template = `${withNamespaces(head.template)}$podcast::channel`;
      return { title: show.title, description: show.description, channel: await channelOf(ctx, show) };
    },
    story(ctx, story) {
      const ofFeed = feedOf(ctx);
      if (ofFeed) {
        reportEnclosure(ctx, story);
        story.template = story.template.replace("</item>", "$podcast::item</item>");
        return { item: async () => (await import("./feed.ts")).itemOf(ctx, story, ofFeed) };
      }
      const show = isHtml(ctx) && shows.find((each) => isIn(story.entry, each));
      if (!show) return undefined;
      reportEnclosure(ctx, story);
      story.body = html`${playerOf(ctx, story, show.wordsOf(ctx))}` + story.body;
      return undefined;
    },
  };
}
