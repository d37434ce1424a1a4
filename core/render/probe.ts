import type { Problem } from "../content/types.ts";

type LookUp = (name: string) => string | undefined;

/** What a request used and asked for, noted for the build and for `check`. A probed page is always rendered. */
export interface Probe {
  /** The visitor's audiences. The plugins are not asked. */
  readonly audiences: readonly string[];
  /** What transforms reported of the bodies that were read. */
  readonly problems: Set<Problem>;
  /** The paths given to `ctx.include`. */
  readonly included: Set<string>;
  /** Gets the name of each variable that a hook gives, as `plugin::name`. */
  readonly offered?: Set<string>;
  watchVariables?(template: string, lookUp: LookUp): LookUp;
}
