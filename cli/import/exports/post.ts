import type { Fields } from "../front-matter.ts";
import type { Node } from "../html/dom.ts";

/** A post or page of an export, in the terms that all engines share. */
export interface Post {
  slug: string;
  /** The old address, decoded. */
  path: string;
  title: string;
  isPage: boolean;
  /** In ISO 8601. */
  date: string | undefined;
  state: "published" | "scheduled" | "draft";
  /** Empty for everybody. */
  visibleTo: readonly string[];
  cover?: string | undefined;
  /** The rest of its front matter. */
  fields: Fields;
  /** As the export has it. */
  html: string;
  /** `note` takes a line for the report, in which FILES stands for the posts that it is true of. */
  bodyOf(html: string, note: (line: string) => void): Node[];
  /** Such lines, of what is known before the text is read. */
  notes: string[];
}

export const isPublic = ({ state, visibleTo }: Post): boolean =>
  state === "published" && visibleTo.length === 0;

/** A time without a zone is in UTC. */
export function isoOf(typed: string | number | undefined): string | undefined {
  const date = new Date(
    typeof typed === "string" ? typed.replace(/^([\d-]{10})[ T]([\d:.]+)$/, "$1T$2Z") : (typed ?? Number.NaN),
  );
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace(/\.\d+/, "");
}
