import type { Body, Claim, Model, ModelContext, Mount, WiredPart, Wiring } from "@pinflow/core";
import { isSameValue } from "@pinflow/operators";
import type { InputWire, OutputWire } from "../bench/wires.ts";
import type { Random } from "../random.ts";
import { wireEncoder, wireMotor } from "./chassis.ts";
import { Floor } from "./floor.ts";
import { type CheckedWorld, checkWorld, type World } from "./plan.ts";
import { Rover } from "./rover.ts";

const STEP_MS = 10;
const STEPS_BETWEEN_REPORTS = 10;
const SPACING_METRES = 0.5;
const LAG_MS = 80;
/** With noise on, each motor is up to this much stronger or weaker, and each distance this much out. */
const NOISE = { strength: 0.05, metres: 0.003 };

interface Surroundings extends ModelContext {
  readonly noise: Random | undefined;
  wire(claim: Claim): unknown;
  modelOf(name: string): Model<unknown> | undefined;
}

/** The robots of a circuit on their floor. It steps only while one of them moves. */
export class RunningWorld {
  readonly plan: CheckedWorld;
  readonly rovers: readonly Rover[];

  readonly #floor: Floor;
  readonly #senses: (() => void)[] = [];
  readonly #reports: (() => void)[] = [];
  #steps = 0;
  #isStepDue = false;

  constructor(
    { parts }: Wiring,
    world: World,
    private readonly surroundings: Surroundings,
  ) {
    const wheels = parts.filter(({ definition }) => definition.placement?.at === "wheels");
    this.plan = checkWorld(
      world,
      wheels.map(({ name }) => name),
    );
    this.rovers = wheels.map((part, index) => this.#addRover(part, index));
    this.#floor = new Floor(this.plan, this.rovers);
    for (const { name, definition } of parts) {
      const { body, at } = definition.placement ?? {};
      const rover = this.roverOf(body);
      if (rover && typeof at === "object") this.#addSensor(rover, at, definition.kind, surroundings.modelOf(name));
    }
    for (const sense of this.#senses) sense();
  }

  get trapped(): Rover[] {
    return this.rovers.filter((rover) => this.#floor.isInsideSomething(rover));
  }

  roverOf(body: Body | undefined): Rover | undefined {
    return this.rovers.find((rover) => rover.body === body);
  }

  /** Tells where each robot really is: at once, ten times a second while it moves, and when it stops. */
  watch(listener: (name: string, pose: Mount) => void): void {
    for (const rover of this.rovers) {
      const report = onChange((pose: Mount) => listener(truePoseName(rover.name), pose));
      this.#reports.push(() => report(rover.pose));
      report(rover.pose);
    }
  }

  /** Brings the robots up to the present, for the end of a run. */
  close(): void {
    this.#roll();
    for (const report of this.#reports) report();
  }

  #addRover({ name, definition, claims }: WiredPart, index: number): Rover {
    const { noise, wire } = this.surroundings;
    const body = definition.placement?.body as Body;
    const plan = this.plan.robots[name] ?? {};
    const { x = 0, y = index * SPACING_METRES, heading = 0, deadZone = body.deadZone ?? 0, lag = LAG_MS } = plan;
    const rover = new Rover(name, body, { x, y, heading }, this.#stepLater);
    if (Object.values(claims).some(({ kind }) => kind === "message")) return rover;

    for (const side of ["left", "right"] as const) {
      const wireOf = (role: string) => claims[`${side} ${role}`] && wire(claims[`${side} ${role}`] as Claim);
      const strength = (plan[side] ?? 1) * (1 + (noise ? (2 * noise() - 1) * NOISE.strength : 0));
      wireMotor(rover[side], body, { strength, deadZone, lag }, (role) => wireOf(role) as OutputWire | undefined);
      this.#senses.push(wireEncoder(rover[side], body, (role) => wireOf(role) as InputWire | undefined));
    }
    return rover;
  }

  /** It sets a sensor only when what it meets changes, so a scenario may also work one. */
  #addSensor(rover: Rover, mount: Mount, kind: string, model: Model<unknown> | undefined): void {
    const { noise } = this.surroundings;
    const floor = this.#floor;
    const read =
      kind === "distanceSensor"
        ? () => Math.max(0, floor.range(rover, mount) + (noise ? (2 * noise() - 1) * NOISE.metres : 0))
        : kind === "lineSensor"
          ? () => floor.isOnLine(rover, mount)
          : () => floor.isBumped(rover, mount);
    const set = onChange((value) => model?.set?.(value));
    this.#senses.push(() => set(read()));
  }

  readonly #stepLater = (): void => {
    if (!this.#isStepDue) this.surroundings.after(STEP_MS, this.#step);
    this.#isStepDue = true;
  };

  readonly #step = (): void => {
    this.#isStepDue = false;
    this.#roll();
    for (const sense of this.#senses) sense();
    const isStill = this.rovers.every((rover) => rover.isStill);
    if (isStill || ++this.#steps % STEPS_BETWEEN_REPORTS === 0) for (const report of this.#reports) report();
    if (!isStill) this.#stepLater();
  };

  #roll(): void {
    for (const rover of this.rovers) rover.roll((to) => this.#floor.mayGo(rover, to));
  }
}

/** What a robot's real pose is called in a trace, beside the one that it reckons itself. */
export function truePoseName(wheels: string): string {
  return `${wheels}.world`;
}

function onChange<T>(listener: (value: T) => void): (value: T) => void {
  let last: T | undefined;
  return (value) => {
    if (!isSameValue(value, last)) listener((last = value));
  };
}
