import { describe, expect, test } from "vitest";
import { GENERATIONS, PATIENTLY, startDaemon, startProgram } from "./rig.ts";

/** Wheels of radius 1.75 in, 3.69 in apart. */
const [RADIUS, TRACK] = [0.04445, 0.093726];
const metresOf = ({ left, right }) => (((left.degrees + right.degrees) / 2) * Math.PI * RADIUS) / 180;
const headingOf = ({ left, right }) => ((right.degrees - left.degrees) * RADIUS) / TRACK;

describe.each(GENERATIONS)("generation %s", (generation) => {
  test("is found, and two robots on its daemon each drive their own route", async () => {
    const { url, robots } = await startDaemon(generation, { ids: ["ZRG6", "T552"] });
    const { done } = startProgram(
      url,
      `export default program({ a: robot.wheels(), b: linkbot("t552", { url }).wheels() }, ({ a, b }) => ({
        a: concat(travel(a, 0.1), rotate(a, 45)),
        b: concat(rotate(b, -30), travel(b, -0.05)),
      }));`,
    );
    const { code, stderr } = await done;
    expect([code, stderr]).toEqual([0, expect.not.stringMatching(/warning/i)]);
    for (const robot of robots) await robot.reaches({ isMoving: false });
    expect(robots.map(metresOf)).toEqual([expect.closeTo(0.1, 2), expect.closeTo(-0.05, 2)]);
    expect(robots.map(headingOf)).toEqual([expect.closeTo(45, -1), expect.closeTo(-30, -1)]);
  });

  test("with replies 100 ms late, commands at 50 Hz do not pile up, and a stop overtakes", async () => {
    const { url, robot, mute } = await startDaemon(generation, { lateMs: 100 });
    const { child, done, says } = startProgram(
      url,
      `export default program({ wheels: robot.wheels(), keys: terminal() }, ({ keys }) => ({
        wheels: concat(ticks(20).pipe(map((tick) => ({ speed: 0.05 + tick / 1e4 })), takeUntil(keys)), hold(null)),
      }));`,
      ["--no-guard"],
    );
    await says("Running");
    const moves = () => robot.calls.filter(({ method }) => method === "move");
    await expect.poll(() => moves().length, PATIENTLY).toBeGreaterThanOrEqual(6);
    // A move follows its speed at once. Nothing else is sent until all before it has been answered.
    const driving = robot.calls.slice(robot.calls.indexOf(moves()[0]));
    expect(driving.filter(({ method, behind }) => behind > (method === "move" ? 1 : 0))).toEqual([]);
    expect(driving.filter(({ method }) => method === "angles").length).toBeGreaterThanOrEqual(2);

    await mute();
    child.stdin.write("\n");
    await expect.poll(() => robot.lastOrder().method, PATIENTLY).toBe("stop");
    expect(robot.lastOrder().behind).toBeGreaterThan(0);
    // Had the link timed out first, the stop would have been the end's, and the code 1.
    child.kill("SIGINT");
    expect((await done).code).toBe(130);
  });
});
