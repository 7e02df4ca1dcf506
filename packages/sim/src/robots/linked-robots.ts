import type { Chip, Dial, ModelContext, Wiring } from "@pinflow/core";
import { isSameValue, now } from "@pinflow/operators";
import { chipNameOf } from "../bench/pin-names.ts";
import { Motor } from "../world/motor.ts";
import type { RunningWorld } from "../world/world.ts";
import { ROBOT_MODELS } from "./models.ts";
import { radio } from "./radio.ts";

/** Each way, as Bluetooth's is. The greeting takes none, so that a program still starts at time 0. */
const LATENCY_MS = 15;

/** The models at the far ends of a circuit's links. */
export class LinkedRobots {
  readonly #dials = new Map<Chip, Dial>();
  readonly #shown = new Map<string, unknown>();
  #listener: ((name: string, value: unknown) => void) | undefined;

  constructor(wiring: Wiring, world: RunningWorld, context: ModelContext) {
    const start = now();
    for (const { chip } of wiring.chips) {
      const { left, right } = world.roverOf(chip.body) ?? { left: new Motor(0), right: new Motor(0) };
      const show = (what: string, value: unknown) => this.#show(`${chipNameOf(chip, wiring)}.${what}`, value);
      const model = ROBOT_MODELS[chip.kind]?.({ ...context, settings: chip.link ?? {}, left, right, show });
      if (!model) continue;
      this.#dials.set(chip, (port) => {
        const [near, far] = radio(context, () => (now() === start ? 0 : LATENCY_MS));
        model.accept(far, port);
        return Promise.resolve(near);
      });
    }
  }

  dialOf(chip: Chip): Dial | undefined {
    return this.#dials.get(chip);
  }

  /** Tells what each robot sounds and shows, as "ev3.tone" and "ev3.light". */
  watch(listener: (name: string, value: unknown) => void): void {
    this.#listener = listener;
    for (const [name, value] of this.#shown) listener(name, value);
  }

  #show(name: string, value: unknown): void {
    if (this.#shown.has(name) && isSameValue(this.#shown.get(name), value)) return;
    this.#shown.set(name, value);
    this.#listener?.(name, value);
  }
}
