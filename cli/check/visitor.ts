import type { Snapshot } from "../../core/content/snapshot.ts";
import type { Problem } from "../../core/content/types.ts";
import type { Probe } from "../../core/render/probe.ts";
import { prefixOf } from "../../core/request/base-url.ts";
import { Exchange } from "../../core/request/exchange.ts";
import { type Finalized, joined } from "../../core/request/finalize.ts";
import { respond } from "../../core/request/pipeline.ts";
import type { Site } from "../../core/request/site.ts";
import { messageOf } from "../../core/util/errors.ts";

export interface Visit {
  status: number;
  /** Empty unless it is a page. */
  html: string;
  location: string | undefined;
  /** What went wrong, if the page could not be made. */
  failure: { message: string; cause: unknown } | undefined;
}

/** Asks the blog for pages, with no socket, and notes which variables each template got. */
export class Visitor {
  /** By template text: each name that it used, and whether anything ever provided it. */
  readonly variables = new Map<string, Map<string, boolean>>();
  /** What transforms reported. */
  readonly problems = new Set<Problem>();
  readonly offered = new Set<string>();
  readonly base: string;
  readonly #site: Site;
  readonly #snapshot: Snapshot;

  constructor(site: Site, snapshot: Snapshot) {
    this.#site = site;
    this.#snapshot = snapshot;
    this.base = site.settings.url ?? "http://localhost";
  }

  async visit(url: string, audiences: readonly string[] = []): Promise<Visit> {
    const probe: Probe = {
      audiences,
      problems: this.problems,
      included: new Set(),
      offered: this.offered,
      watchVariables: this.#watch,
    };
    const ctx = new Exchange(this.#site, this.#snapshot, { url, mount: prefixOf(this.base) }, probe);
    const response = joined((await respond(ctx)) as Finalized);
    // Not `end`: a check is no visit, and must not be logged as one.
    ctx.body.release();
    const field = (wanted: string): string | undefined =>
      response.fields.find(([name]) => name.toLowerCase() === wanted)?.[1];
    // A built site has no such redirect, so the owner must hear that the address is lost.
    const isGuess = field("x-redirect-by") === "guessAddresses";
    const cause = ctx.error?.cause;
    return {
      status: isGuess ? 404 : response.status,
      html:
        Buffer.isBuffer(response.body) && field("content-type")?.includes("html")
          ? response.body.toString()
          : "",
      location: isGuess ? undefined : field("location"),
      failure: cause === undefined ? undefined : { message: messageOf(cause), cause },
    };
  }

  readonly #watch: Probe["watchVariables"] = (template, lookUp) => {
    const names = this.variables.get(template) ?? new Map<string, boolean>();
    this.variables.set(template, names);
    return (name) => {
      const value = lookUp(name);
      if (!names.get(name)) names.set(name, value !== undefined);
      return value;
    };
  };
}
