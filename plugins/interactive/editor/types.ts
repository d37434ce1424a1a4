import type { Context, Setup } from "blosxom-ts";

/** One request to the editor. */
export interface Editing {
  ctx: Context;
  setup: Setup;
  maxUpload: number;
  maxMedia: number;
  versions: number;
  /** The digest of the list that the author has just agreed to show to more readers. */
  agreed?: string | null;
}

/** The form for a post, as it is shown and as it comes back. */
export interface PostForm {
  /** Below the entries folder. It is empty for a new post. */
  file: string;
  /** Stands for the bytes that the file had when the form was made. */
  version: string;
  /** The values that the `DETAILS` had then, a line each, and then those of `more` as JSON. */
  opened: string;
  /** `"source"` if `text` is the whole file. */
  mode: string;
  title: string;
  /** In the blog's zone, as `2024-03-01T09:30`, unless it has an offset. */
  date: string;
  tags: string;
  audience: string;
  address: string;
  folder: string;
  text: string;
  /** For a new post: its language, and the file that it is a translation of. */
  language: string;
  original: string;
  /** The values of the other fields, by key. One that the form did not have is absent. */
  more: Readonly<Record<string, string>>;
  /** Who began the form, for the browser's copy of it after the session has ended. */
  writer: string;
}

export interface Upload {
  name: string;
  /** The key of the field that it is for, if it is not for the text. */
  key: string | undefined;
  /** A picture is in memory, and any other file on the disk. It has neither if it is over a limit. */
  bytes?: Buffer;
  path?: string;
}

export const DETAILS = ["title", "date", "tags", "audience", "address"] as const;
