import { definePart, type LineOf, type Part, type PartContext, type Pin } from "@pinflow/core";
import { checkNumber, checkOptions, checkWiring, PinflowError } from "@pinflow/operators";
import { Observable } from "rxjs";

export interface DistanceOptions {
  /** The time between pings, in ms; 60 by default, which lets the last one's echoes die away. */
  every?: number;
  /** Anything farther, in metres, is `Infinity`; 4 by default. */
  range?: number;
}

/** Sound goes there and back at 343.26 m/s, in air at 20 °C. */
const METRES_A_MICROSECOND = 343.26 / 2 / 1e6;
const TRIGGER_MICROS = 10;
/** With no echo, a sensor gives up after 38 ms, and some clones only after 200. */
const SILENT_FOR_MS = 500;
const SIMULATED = { burstMs: 0.45, noEchoMs: 38, nearest: 0.02, farthest: 6 };
const OPTIONS = ["every", "range"];

/**
 * An HC-SR04 ultrasonic sensor; gives metres, or `Infinity` when nothing is in range. Feed it from 5 V. Its echo is
 * 5 V too, which harms a Pi: wire it through 1 kΩ to the pin, with 2 kΩ from the pin to ground.
 */
export function distanceSensor(pins: { trigger: Pin; echo: Pin }, options: DistanceOptions = {}): Part<number> {
  checkWiring("distanceSensor", pins, ["trigger", "echo"], OPTIONS);
  checkOptions("distanceSensor", options, OPTIONS);
  const { every = 60, range = 4 } = options;
  checkNumber("distanceSensor", "every", every, { min: 40 });
  checkNumber("distanceSensor", "range in metres", range, { above: 0, max: 6 });

  return definePart({
    kind: "distanceSensor",
    needs: {
      trigger: { kind: "digitalOut", pin: pins.trigger },
      echo: { kind: "digitalIn", pin: pins.echo, pull: "down", timed: true },
    },
    input: { kind: "samples", control: { type: "number", min: 0, max: 6, step: 0.1, beyond: Infinity }, format },
    open: (lines, context) => ({ values: distances(lines, context, { every, range }) }),
    model({ trigger, echo }, { after, micros }) {
      let metres = Infinity;
      let roseAt = Infinity;
      let isBusy = false;
      trigger.watch((level) => {
        if (level === 1) roseAt = micros();
        if (level === 1 || isBusy || echo.isScripted || micros() - roseAt < TRIGGER_MICROS) return;
        isBusy = true;
        const ms = Math.max(metres, SIMULATED.nearest) / METRES_A_MICROSECOND / 1000;
        after(SIMULATED.burstMs, () => echo.drive(1));
        after(SIMULATED.burstMs + (metres > SIMULATED.farthest ? SIMULATED.noEchoMs : ms), () => {
          isBusy = false;
          echo.drive(0);
        });
      });
      return { set: (value) => (metres = value) };
    },
  });
}

function distances(
  { trigger, echo }: { trigger: LineOf["digitalOut"]; echo: LineOf["digitalIn"] },
  { subject, poll, block, now }: PartContext,
  { every, range }: Required<DistanceOptions>,
): Observable<number> {
  return new Observable((subscriber) => {
    let roseAt: number | undefined;
    let firstUnansweredAt: number | undefined;
    let unanswered = 0;
    subscriber.add(
      echo.watch((level, micros) => {
        const start = roseAt;
        roseAt = level === 1 ? micros : undefined;
        if (level === 1 || start === undefined) return;
        [firstUnansweredAt, unanswered] = [undefined, 0];
        const metres = (micros - start) * METRES_A_MICROSECOND;
        // It cannot resolve a tenth of a millimetre.
        subscriber.next(metres > range ? Infinity : Math.round(metres * 1e4) / 1e4);
      }),
    );
    const ping = () => {
      // Counting pings as well as time keeps a stalled program, whose echo is waiting in a queue, from blaming it.
      if (++unanswered > 2 && now() - (firstUnansweredAt ?? now()) >= SILENT_FOR_MS) throw noAnswer(subject);
      firstUnansweredAt ??= now();
      trigger.write(1);
      block(TRIGGER_MICROS + 2);
      trigger.write(0);
    };
    return poll(every, ping).subscribe({ error: (error) => subscriber.error(error) });
  });
}

function noAnswer(subject: string): PinflowError {
  return new PinflowError(
    "NO_ANSWER",
    `${subject} does not answer.`,
    "Check its 5 V and ground, that trigger and echo are not swapped, and the two resistors on echo.",
  );
}

function format(metres: number): string {
  return metres === Infinity ? "nothing in range" : `${metres.toFixed(3)} m`;
}
