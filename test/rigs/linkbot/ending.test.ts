import { describe, expect, test } from "vitest";
import { AT_REST, GENERATIONS, startAllOn, startDaemon } from "./rig.ts";

describe.each(GENERATIONS)("generation %s", (generation) => {
  test.each([
    ["SIGINT", (child) => child.kill("SIGINT"), 130],
    ["process.exit", (child) => child.stdin.write("\n"), 7],
  ])("after %s the program has itself left the robot stopped, silent and dark", async (_, end, code) => {
    const daemon = await startDaemon(generation);
    const { child, done } = await startAllOn(daemon, ["--no-guard"]);
    end(child);
    expect(await done).toMatchObject({ code, stderr: expect.not.stringMatching(/warning/i) });
    await daemon.robot.reaches(AT_REST);
    expect(daemon.robot.lastOrder().method).toBe("stop");
  });

  test("after SIGKILL the guard connects again and does so", async ({ annotate }) => {
    const daemon = await startDaemon(generation);
    const { child, done } = await startAllOn(daemon);
    const start = performance.now();
    child.kill("SIGKILL");
    await daemon.robot.reaches({ tone: null, light: AT_REST.light });
    await annotate(`It was at rest ${Math.round(performance.now() - start)} ms after SIGKILL.`);
    expect((await done).stderr).toContain("Its outputs are at rest");
    await daemon.robot.reaches(AT_REST);
    expect(daemon.robot.lastOrder().method).toBe("stop");
  });
});

test("with --no-guard, SIGKILL leaves the buzzer on, but the wheels stop by their own time-out", async () => {
  const daemon = await startDaemon("B");
  const { child } = await startAllOn(daemon, ["--no-guard"]);
  child.kill("SIGKILL");
  await daemon.robot.reaches({ isMoving: false, tone: 440 });
  expect(daemon.robot.lastOrder().method).toBe("move");
});
