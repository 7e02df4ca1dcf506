import type { Body, Driver, Lines, Needs, PartContext, PartDefinition } from "@pinflow/core";
import { clamp, pid } from "@pinflow/operators";
import { Subject } from "rxjs";
import { type Encoder, openEncoder } from "./encoder.ts";

/**
 * Errors are in shares of the top speed, so these suit any size of robot. The sum of a speed's errors is a distance,
 * which even a coarse encoder measures well: so the sum does most of the work, and makes up what a wheel has lost.
 */
const GAINS = { kp: 0.6, ki: 6, min: -0.6, max: 0.6 };
/** Evens out the few edges that fall in one step. */
const SPEED_FILTER_SECONDS = 0.04;

/** One motor, held at a speed by its encoder if it has one. */
export class Wheel {
  readonly #motor: Driver<never, number>;
  readonly #encoder: Encoder | undefined;
  #duty = 0;
  #direction = 1;
  #speedError = 0;
  #errors: Subject<number> | undefined;
  #correction = 0;

  constructor(
    private readonly body: Body,
    motor: PartDefinition,
    lines: Lines<Needs>,
    context: PartContext,
    moved: () => void,
  ) {
    // A motor rests before it reverses, so its duty is what it shows, and not what it was sent.
    const show = (duty: unknown) => {
      this.#duty = duty as number;
      this.#direction = Math.sign(this.#duty) || this.#direction;
    };
    this.#motor = motor.open(lines, { ...context, show }) as Driver<never, number>;
    this.#encoder = openEncoder(lines, context, () => this.#direction, moved);
  }

  /** The metres that it has rolled in the last `seconds`, during which it should have gone at `wanted` m/s. */
  measure(seconds: number, wanted: number): number {
    const { wheelRadius, edgesPerTurn = 1, topSpeed, deadZone = 0 } = this.body;
    if (!this.#encoder) {
      const share = Math.max(0, Math.abs(this.#duty) - deadZone) / (1 - deadZone);
      return Math.sign(this.#duty) * share * topSpeed * seconds;
    }
    const metres = (this.#encoder.take() / edgesPerTurn) * 2 * Math.PI * wheelRadius;
    if (seconds > 0) {
      const weight = seconds / (SPEED_FILTER_SECONDS + seconds);
      this.#speedError += weight * ((wanted - metres / seconds) / topSpeed - this.#speedError);
    }
    return metres;
  }

  /** `speed` is in m/s. */
  drive(speed: number): void {
    const { topSpeed, deadZone = 0 } = this.body;
    const direction = Math.sign(speed);
    if (direction !== this.#direction) this.#forget();
    if (direction === 0) return void this.#motor.write?.(0);

    if (this.#encoder) (this.#errors ??= this.#startControl()).next(this.#speedError);
    // It never drives against the way it should go: the motor would rest first, and a single sensor would miscount.
    const share = clamp(direction * (speed / topSpeed + this.#correction), 0, 1);
    void this.#motor.write?.(share === 0 ? 0 : direction * (deadZone + (1 - deadZone) * share));
  }

  close(): void {
    this.#encoder?.close();
  }

  #startControl(): Subject<number> {
    const errors = new Subject<number>();
    errors.pipe(pid(GAINS)).subscribe((correction) => (this.#correction = correction));
    return errors;
  }

  #forget(): void {
    this.#errors = undefined;
    this.#speedError = this.#correction = 0;
  }
}
