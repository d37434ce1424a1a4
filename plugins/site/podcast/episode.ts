// What an episode's front matter says.
import type { Meta } from "blosxom-ts";
import { isNo, isYes, mediaTypeOf, type PostField, textOf, textsIn } from "blosxom-ts/kit";

interface Field {
  /** The value for the feed, or nothing if the text is wrong. */
  read(text: string): string | undefined;
  element: string;
  advice: string;
}

const counted = (text: string): string | undefined =>
  /^0*[1-9]\d*$/.test(text) ? String(Number(text)) : undefined;

function seconds(text: string): string | undefined {
  if (!/^\d+(:[0-5]?\d){0,2}(\.\d+)?$/.test(text)) return undefined;
  return String(Math.round(text.split(":").reduce((sum, part) => sum * 60 + Number(part), 0)));
}

const FIELDS: Readonly<Record<string, Field>> = {
  duration: {
    element: "duration",
    read: seconds,
    advice: "Write seconds, or a time such as 42:10 or 1:02:10.",
  },
  episode: { element: "episode", read: counted, advice: "Write a whole number from 1." },
  season: { element: "season", read: counted, advice: "Write a whole number from 1." },
  episode_type: {
    element: "episodeType",
    read: (text) => /^(full|trailer|bonus)$/.exec(text.toLowerCase())?.[0],
    advice: "Write full, trailer or bonus.",
  },
  explicit: {
    element: "explicit",
    read: (text) => (isYes(text) ? "true" : isNo(text) || text === "clean" ? "false" : undefined),
    advice: "Write true or false.",
  },
};

/** For the editor. */
export const EPISODE_FIELDS: readonly PostField[] = [
  { key: "enclosure", label: "Sound", type: "file" },
  { key: "episode", label: "Episode", type: "number" },
  { key: "season", label: "Season", type: "number" },
  { key: "episode_type", label: "Kind of episode", type: "choice", choices: ["full", "trailer", "bonus"] },
  { key: "explicit", label: "Explicit", type: "boolean" },
];

/** Each field that is set, with its value for the feed. */
export function fieldsIn(meta: Meta): { key: string; field: Field; value: string | undefined }[] {
  return Object.entries(FIELDS).flatMap(([key, field]) => {
    const typed = textOf(meta[key]);
    return typed === undefined ? [] : { key, field, value: field.read(typed) };
  });
}

export function transcriptsIn(meta: Meta): { href: string; type: string }[] {
  return textsIn(meta.transcript, "url", "src", "file").map((href) => {
    const path = href.replace(/[?#].*/s, "");
    // Another post, or any page.
    return { href, type: /\.(vtt|srt|json|pdf|txt)$/i.test(path) ? mediaTypeOf(path) : "text/html" };
  });
}
