// What Apple Podcasts would refuse, or show wrongly.
import { unescape as decode } from "node:querystring";
import { type Context, htmlToText, type Story } from "blosxom-ts";
import { coverOf, type Enclosure, textOf } from "blosxom-ts/kit";
import { CATEGORIES } from "./categories.ts";
import { sizeOf } from "./files.ts";
import type { Show } from "./options.ts";

const TYPES = ["audio/mpeg", "audio/x-m4a", "video/mp4", "video/x-m4v", "video/quicktime", "application/pdf"];
const [SMALLEST, LARGEST] = [1400, 3000];
const SHOW_BYTES = 4000;
const EPISODE_CHARACTERS = 10_000;

const warn = (ctx: Context, file: string, message: string): void =>
  ctx.report(message, { file, kind: "Podcast" });

async function checkArtwork(ctx: Context, url: string): Promise<void> {
  const [width, height] = (await sizeOf(ctx, url)) ?? [];
  if (width && (width !== height || width < SMALLEST || width > LARGEST))
    warn(
      ctx,
      decode(url.slice(ctx.request.base.length + 1)),
      `This artwork is ${width} by ${height} pixels. Make it a square of ${SMALLEST} to ${LARGEST}.`,
    );
}

export async function checkChannel(ctx: Context, show: Show, artwork: string): Promise<void> {
  const file = show.folder || ".";
  for (const typed of [show.category].flat()) {
    const [main = "", sub] = typed.split("/").map((name) => name.trim());
    const known = CATEGORIES[main] ?? [];
    const advice = known.length > 0 ? `Use one of: ${known.join(", ")}.` : `Write "${main}" alone.`;
    if (sub && !known.includes(sub)) warn(ctx, file, `Apple has no category "${typed}". ${advice}`);
  }
  const bytes = Buffer.byteLength(show.description ?? htmlToText(ctx.settings.description));
  if (bytes > SHOW_BYTES)
    warn(ctx, file, `The show's description has ${bytes} bytes. Shorten it to ${SHOW_BYTES}.`);
  await checkArtwork(ctx, artwork);
}

export async function checkEpisode(
  ctx: Context,
  { entry, text }: Story,
  { type }: Enclosure,
  show: Show,
): Promise<void> {
  const { file, meta } = entry;
  if (type !== "application/octet-stream" && !TYPES.includes(type))
    warn(ctx, file, `Apple Podcasts refuses this episode's type, ${type}. Give it an MP3 or M4A file.`);
  if (show.serial && !textOf(meta.episode) && !/^(trailer|bonus)$/i.test(textOf(meta.episode_type) ?? ""))
    warn(ctx, file, "An episode of a serial show needs its number. Add a line such as episode: 1.");
  if (text.text.length > EPISODE_CHARACTERS)
    warn(
      ctx,
      file,
      `This episode's description has ${text.text.length} characters. Shorten it to ${EPISODE_CHARACTERS}, and move the rest to its transcript.`,
    );
  const artwork = coverOf(ctx, entry, undefined);
  if (artwork && /\.(jpe?g|png)$/i.test(artwork)) await checkArtwork(ctx, artwork);
}
