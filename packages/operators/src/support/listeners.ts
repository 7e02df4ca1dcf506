/** Whatever is running the program, which shows what pure pipelines have to say. */
export interface PipelineListener {
  probed(name: string, value: unknown): void;
  warned(message: string): void;
  /** Some leased values have lapsed. */
  lapsed(): void;
}

/** Every name given to `probe`, so that its rows are known for what they are when a trace is read back. */
export const probeNames = new Set<string>();

export const pipelineListeners = new Set<PipelineListener>();
