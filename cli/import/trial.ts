// Opens the old blog as the new config will, before that is written.

import type { Snapshot } from "../../core/content/snapshot.ts";
import { openSite } from "../../core/request/open.ts";
import type { Site } from "../../core/request/site.ts";
import { messageOf } from "../../core/util/errors.ts";
import { OptionError } from "../../core/util/options.ts";
import type { Plugin } from "../../index.ts";
import * as bundled from "../../plugins/index.ts";
import { BUNDLED } from "../bundled.ts";
import type { Found } from "./found.ts";

function withoutRefusedOptions(found: Found): void {
  const usable = Object.entries(found.options).filter(([name, value]) => {
    try {
      return bundled.defaultPlugins({ [name]: value });
    } catch (error) {
      found.notes.push(`Left out: ${messageOf(error)}`);
      return false;
    }
  });
  found.options = Object.fromEntries(usable);
}

/** Each setting that the config would refuse is dropped, with a note. */
export async function openTrial(found: Found, out: string, ...more: Plugin[]): Promise<Site> {
  withoutRefusedOptions(found);
  const makers = bundled as unknown as Record<string, (options?: unknown) => Plugin>;
  // Without stableDates, which would record the files' times before the old dates are in.
  const optIns = Object.entries({ ...found.plugins, stableDates: undefined }).flatMap(
    ([name, options]) => (options && makers[name]?.(options === true ? undefined : options)) || [],
  );
  try {
    const site = await openSite(
      { ...found.settings, plugins: [bundled.defaultPlugins(found.options), optIns, more] },
      { root: out, entries: found.entries, watch: false, log: () => undefined },
      BUNDLED,
    );
    await site.store.current();
    return site;
  } catch (error) {
    if (
      !(error instanceof OptionError) ||
      !Object.entries(found.settings).some(([key, value]) => key === error.key && value !== undefined)
    )
      throw error;
    found.notes.push(`Left out: ${error.message}`);
    found.settings = { ...found.settings, [error.key]: undefined };
    return openTrial(found, out, ...more);
  }
}

export const tryOut = async (found: Found, out: string, ...more: Plugin[]): Promise<Snapshot> =>
  (await openTrial(found, out, ...more)).store.current();
