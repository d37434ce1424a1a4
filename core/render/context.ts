import type { Query } from "../cache/query.ts";
import type { Revision } from "../cache/reads.ts";
import type { Recorder } from "../cache/recorder.ts";
import type { Entry, Problem } from "../content/types.ts";
import type { ContentView } from "../content/view.ts";
import type { HeaderChange } from "../header/state.ts";
import type { Context } from "../plugin/context.ts";
import type { HookRunner } from "../plugin/hook-runner.ts";
import type { PluginRoute, Registry } from "../plugin/registry.ts";
import type { OutputBuffer } from "./output.ts";
import type { PageIds } from "./page-ids.ts";
import type { PageState } from "./page-state.ts";
import type { PlacedBody } from "./placed-body.ts";
import type { Probe } from "./probe.ts";
import type { Scope } from "./scope.ts";

/** A page's text as UTF-8, and what rendering it did to the header. */
export interface CachedPage {
  readonly changes: readonly HeaderChange[];
  readonly text: Buffer;
}

/** A post's date and story chunks, filled in. */
export interface RenderedStory {
  readonly date: string;
  /** Bytes are UTF-8. */
  readonly text: string | Buffer;
  readonly problems: readonly Problem[];
}

export interface CachedStory {
  readonly story: RenderedStory | undefined;
  /** The ids that it has, and those of them that it had to give other names. */
  readonly ids: ReadonlySet<string>;
  readonly renamed: string;
}

export interface RenderSite {
  readonly registry: Registry;
  readonly pages: Query<CachedPage>;
  readonly stories: Query<CachedStory, ContentView> | undefined;
}

/** What rendering needs of a request, besides what plugins see. */
export interface RenderContext extends Context {
  readonly site: RenderSite;
  readonly recorder: Recorder;
  /** The plugin's route that matched, if one did. */
  readonly owner: PluginRoute | undefined;
  readonly ids: PageIds;
  /** Counts the looks at what differs from page to page, so that a story which takes none can be shared. */
  pageUses: number;
  readonly view: ContentView;
  readonly page: PageState;
  readonly plugins: HookRunner;
  readonly probe: Probe | undefined;
  readonly body: OutputBuffer;
  /** The page, if anything has looked at it yet. */
  readonly startedPage: PageState | undefined;
  /** The variables of the page being rendered. */
  scope: Scope | undefined;
  /** Answers the questions that this page has noted. */
  readonly revision: Revision;
  /** What the request has read so far. */
  questions(): Iterable<string>;
  /** The text of the template that the `interpolate` hook is filling. */
  filling: string | undefined;
  /** The post whose story was begun last. */
  storyFile: string | undefined;
  read(entry: Entry): Promise<PlacedBody | undefined>;
}
