// Two robots, each with its own Pi, agree over MQTT, start together and drive 45 inches with different sirens.
// Wire each as for remote-control, with a piezo from GPIO18 through 220 Ω to ground.
// Run this file on both, with MQTT_URL naming one broker, and ROBOT=first on one and ROBOT=second on the other.
// Whichever is started first waits for the other, for as long as it takes.
import { program, ticks } from "pinflow";
import { mqtt } from "pinflow/mqtt";
import { chassis, travel } from "pinflow/robots";
import { endWith, filter, last, map, merge, share, switchMap, take, takeUntil } from "rxjs";
import { ambulance, police } from "./support/sirens.ts";

const INCH = 0.0254;

const robot = chassis({
  left: { forward: 5, backward: 6, enable: 12 },
  right: { forward: 20, backward: 21, enable: 13 },
  wheelRadius: 0.033,
  track: 0.13,
  speaker: 18,
});
const broker = mqtt(process.env.MQTT_URL);
const { me, other, siren } =
  process.env.ROBOT === "second"
    ? { me: "second", other: "first", siren: ambulance }
    : { me: "first", other: "second", siren: police };

export default program(
  {
    heard: broker.input(`sirens/${other}`, "text"),
    said: broker.output(`sirens/${me}`),
    wheels: robot.wheels(),
    speaker: robot.speaker(),
  },
  ({ heard, wheels }) => {
    const hears = (word: string) => heard.pipe(filter((text) => text === word));
    // "go" is only ever said in reply, so it proves that the other robot is there now, and has heard this one.
    const go = hears("go").pipe(take(1));
    const calls = ticks(500).pipe(map(() => "ready?"));
    const answers = hears("ready?").pipe(map(() => "go"));
    const drive = go.pipe(
      switchMap(() => travel(wheels, 45 * INCH)),
      share(),
    );
    return {
      said: merge(calls, answers).pipe(takeUntil(go), endWith("go")),
      wheels: drive,
      speaker: go.pipe(
        switchMap(() => siren),
        takeUntil(drive.pipe(last())),
      ),
    };
  },
);
