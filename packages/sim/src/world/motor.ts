import { clamp, now } from "@pinflow/operators";

/** Below this many °/s, friction stops a wheel that is not driven. */
const STOPS_BELOW = 0.5;

/** A wheel on its motor. It comes to a new speed as an RC circuit does, and its angle is exact at any time. */
export class Motor {
  #target = 0;
  #lagMs = 1;
  #speed = 0;
  #degrees = 0;
  #time = now();

  constructor(
    /** In °/s. */
    readonly topSpeed: number,
    /** Told whenever it is sent to a new speed. */
    private readonly woken: () => void = () => undefined,
  ) {}

  /** How far it has turned, positive forwards. */
  get degrees(): number {
    this.#advance();
    return this.#degrees;
  }

  /** In °/s. */
  get speed(): number {
    this.#advance();
    return this.#speed;
  }

  get isStill(): boolean {
    return this.#target === 0 && this.speed === 0;
  }

  /** Sends it to a speed in °/s, which it covers 63% of the way to in `lagMs`. */
  run(speed: number, lagMs = 50): void {
    this.#advance();
    this.#target = clamp(speed, -this.topSpeed, this.topSpeed);
    this.#lagMs = lagMs;
    this.woken();
  }

  #advance(): void {
    const time = now();
    const ms = time - this.#time;
    if (ms === 0) return;
    this.#time = time;
    const gap = this.#speed - this.#target;
    const left = Math.exp(-ms / this.#lagMs);
    this.#degrees += (this.#target * ms + gap * this.#lagMs * (1 - left)) / 1000;
    this.#speed = this.#target + gap * left;
    if (this.#target === 0 && Math.abs(this.#speed) < STOPS_BELOW) this.#speed = 0;
  }
}
