import type { SourceRow, Spelling } from "../row.ts";

/** What each format gives: its rows in the file's own order, under the file's own names. */
export interface Reader extends Spelling {
  rows(): Iterable<SourceRow>;
  /** An instrument's file names its channels, whether or not they have rows. Known once `rows` has been gone through. */
  readonly channels?: readonly string[];
  /** Where it ends, if that may be after its last row. Known once `rows` has been gone through. */
  readonly end?: number;
}
