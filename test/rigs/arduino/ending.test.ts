import { expect, test } from "vitest";
import { startPinflow } from "../../support/command.ts";
import { programFile, pulses, sharedUno } from "./rig.ts";

const uno = sharedUno();

const RUNNING = { 3: pulses(0.6, 490), 4: 1, 7: 0, 8: pulses(0.075, 50), 12: 0, 13: 1 };
const AT_REST = { 3: 0, 4: 0, 7: 0, 8: 0, 12: 1, 13: 0 };

/** Starts a program with everything on. `onPress` is what it does when its key is pressed. */
async function startAllOn(onPress, flags = []) {
  const file = programFile(
    uno.port,
    `export default program(
      {
        key: button(uno.pin(2)),
        pot: potentiometer(uno.channel(0)),
        wheel: motor({ enable: uno.pin(3), forward: uno.pin(4), backward: uno.pin(7) }),
        arm: servo(uno.pin(8)),
        relay: led(uno.pin(12), { activeLow: true }),
        lamp: led(uno.pin(13)),
      },
      ({ key }) => {
        const finished = key.pipe(filter((isDown) => isDown && (() => { ${onPress} })()));
        const on = (value) => hold(value).pipe(takeUntil(finished));
        return { wheel: on(0.6), arm: on(90), relay: on(true), lamp: on(true) };
      },
    );`,
  );
  await uno.drive(2, null);
  const running = startPinflow(["run", file, ...flags]);
  await running.says("Running");
  await uno.shows(RUNNING);
  return running;
}

async function expectPins(wanted) {
  await uno.settle();
  expect(await uno.signals(Object.keys(wanted))).toEqual(Object.values(wanted));
}

test.each([
  ["completion", { onPress: "return true" }, 0],
  ["an error", { onPress: 'setTimeout(() => { throw new Error("broken"); })' }, 1],
  ["process.exit", { onPress: "process.exit(7)" }, 7],
  ["SIGINT", { signal: "SIGINT" }, 130],
  ["SIGTERM", { signal: "SIGTERM" }, 143],
])("after %s the program has itself brought every pin to rest", async (_, { onPress = "", signal }, code) => {
  const { child, done } = await startAllOn(onPress, ["--no-guard"]);
  if (signal) child.kill(signal);
  else await uno.drive(2, 0);
  expect((await done).code).toBe(code);
  await expectPins(AT_REST);
});

test("after SIGKILL the guard brings every pin to rest, and turns nothing on meanwhile", async ({ annotate }) => {
  const { child, done } = await startAllOn("");
  const steady = [4, 7, 12, 13];
  await Promise.all(steady.map((pin) => uno.takeHistory(pin)));
  const start = performance.now();
  child.kill("SIGKILL");
  await uno.shows({ 4: 0 });
  await annotate(`The motor stopped ${Math.round(performance.now() - start)} ms after SIGKILL.`);

  expect((await done).stderr).toContain("Its outputs are at rest");
  await expectPins(AT_REST);
  expect(await Promise.all(steady.map((pin) => uno.takeHistory(pin)))).toEqual([[1, 0], [0], [0, 1], [1, 0]]);
});

test("in a loop that never ends, the guard takes the port over and brings every pin to rest", async () => {
  const { done } = await startAllOn("for (;;);");
  await uno.drive(2, 0);
  expect((await done).stderr).toContain("the guard killed it. Its outputs are at rest");
  await expectPins(AT_REST);
});

test("with --no-guard, SIGKILL leaves everything running", async () => {
  const { child, done } = await startAllOn("", ["--no-guard"]);
  child.kill("SIGKILL");
  await done;
  await expectPins(RUNNING);
});
