// The record of the files that builds wrote. It holds hashes of their names, since some hosts let anyone download it,
// and names would give away unlisted pages.
import { composed } from "../util/paths.ts";
import { hashOf } from "../util/stamp.ts";

export const MANIFEST = ".blosxom-build";

export const keyOf = (file: string): string => hashOf(composed(file));
