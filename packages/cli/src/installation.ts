/** What the command needs to know of the package that it ships in. */
export interface Installation {
  readonly version: string;
  /** The folder of Pinflow's own code, whose lines are never the user's. */
  readonly folder: string;
  /** Everything that `import … from "pinflow"` gives. */
  readonly api: object;
  /** Told once the user's program has loaded. */
  loaded?(): void;
}
