// The built command, with a brick on each kind of link at once.
import { once } from "node:events";
import { expect, test } from "vitest";
import { pinflow, STACK_FRAME, startPinflow } from "../../support/command.ts";
import { everyLink, overBluetooth, overWifi } from "./brick.ts";
import { allShow, FOR_EVER, programFile } from "./rig.ts";

test("a route is driven, through replies that are split and late", async () => {
  const bricks = await everyLink();
  for (const brick of bricks) brick.delay = 10;
  const route = "(pose) => concat(travel(pose, 0.1), rotate(pose, 45))";
  const { code, stderr } = await pinflow(["run", programFile(bricks, route)]);
  expect(code, stderr).toBe(0);
  await allShow(bricks, "told to stop", null);
  // 0.1 m is 205° of a 55.88 mm wheel, and 45° on a track of 114 mm is 92° each way.
  const near = (degrees) => expect.toSatisfy((got) => Math.abs(got - degrees) < 20, `about ${degrees}`);
  for (const { left, right } of bricks) expect([left.degrees, right.degrees]).toEqual([near(113), near(297)]);
});

test.each([
  ["SIGINT", "SIGINT", 130],
  ["process.exit", "SIGUSR2", 7],
])("after %s the program has itself stopped and silenced every brick", async (_, signal, code) => {
  const bricks = await everyLink();
  const file = programFile(bricks, FOR_EVER, 'process.on("SIGUSR2", () => process.exit(7));');
  const { child, done } = startPinflow(["run", file, "--no-guard"]);
  await allShow(bricks, "running", 440);
  child.kill(signal);
  expect((await done).code).toBe(code);
  await allShow(bricks, "told to stop", null);
  expect(bricks.map((brick) => brick.wasSilenced)).toEqual(bricks.map(() => true));
});

test("after SIGKILL the guard connects again, and stops and silences every brick", async ({ annotate }) => {
  const bricks = await everyLink();
  const { child, done } = startPinflow(["run", programFile(bricks, FOR_EVER)]);
  await allShow(bricks, "running", 440);
  const start = performance.now();
  child.kill("SIGKILL");
  await allShow(bricks, "told to stop", null);
  await annotate(`All were stopped and silent ${Math.round(performance.now() - start)} ms after SIGKILL.`);
  expect((await done).stderr).toContain("Its outputs are at rest");
  expect(bricks.map((brick) => brick.wasSilenced)).toEqual(bricks.map(() => true));
});

test("an EV3 is found by its name, and the guard goes straight to its address", async () => {
  const [other, rex] = [await overWifi(), await overWifi()];
  other.announce("Rig other", "0016530000AA");
  rex.announce("Rig Rex", "0016530000BB");
  const { child, done } = startPinflow(["run", programFile([{ kind: "ev3", options: { wifi: "Rig Rex" } }], FOR_EVER)]);
  await allShow([rex], "running", 440);
  child.kill("SIGKILL");
  expect((await done).stderr).toContain("Its outputs are at rest");
  await allShow([rex], "told to stop", null);
  const request = "GET /target?sn=0016530000BB VMTP1.0\r\nProtocol: EV3\r\n\r\n";
  expect([rex.requests, other.requests]).toEqual([[request, request], []]);
});

test("a link that drops ends the program with an error that names it, and another brick is stopped", async () => {
  const [lost, other] = [overBluetooth("nxt"), overBluetooth("ev3")];
  const { child, done } = startPinflow(["run", programFile([lost, other], FOR_EVER)]);
  await allShow([lost, other], "running", 440);
  lost.drop();
  expect(await once(child, "exit")).toEqual([1, null]);
  await allShow([other], "told to stop", null);
  const { stderr } = await done;
  expect(stderr).toContain(`The link to the NXT on ${lost.place} was lost`);
  expect(stderr).not.toMatch(STACK_FRAME);
});
