// These run on the simulator. The kernel's rig has the same two commands on a real board's lines.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { pinflow, scratch } from "../../support/command.ts";
import { connect, serving } from "./server-client.ts";

const FAN = `import { button, led, motor, program } from "pinflow";
  import { map, tap } from "rxjs";
  export default program(
    { key: button(5), wheel: motor({ forward: 4, backward: 17 }), lamp: led(22, { keep: true }) },
    ({ key }) => ({ wheel: key.pipe(map(Number), tap((speed) => console.log("speed", speed))), lamp: key }),
  );`;

async function running(...flags) {
  const cwd = scratch({ "fan.ts": FAN });
  const command = await serving(["run", "fan.ts", "--board", "sim", "--workbench", ...flags], { cwd });
  const page = await connect(command.url);
  await page.reaches("running");
  page.send({ type: "set", part: "key", value: true });
  await page.until(() => page.latest("wheel") === 1);
  return { ...command, page, cwd };
}

test("run --workbench: the stop button rests everything, and the page sees that before the command ends", async () => {
  const { page, done } = await running();
  expect(page.state.printed.map(({ text }) => text)).toEqual(["speed 0", "speed 1"]);
  await page.ask({ type: "restart" }, "refused");
  page.send({ type: "stop" });
  expect(await page.closed).toBe(4000);
  expect(page.state.status).toMatchObject({ state: "ended", reason: "stopped" });
  expect(["wheel", "GPIO4", "lamp"].map(page.latest)).toEqual([0, 0, false]);
  expect(await done).toMatchObject({ code: 0, stdout: "speed 0\nspeed 1\n" });
});

test("run --workbench --record: what was done on the page is in the recording, which replays", async () => {
  const { page, done, cwd } = await running("--record", "fan.csv");
  page.send({ type: "stop" });
  expect((await done).code).toBe(0);
  expect(readFileSync(join(cwd, "fan.csv"), "utf8")).toMatch(/,key,true\n.*,wheel,1\n.*,pinflow\.end,.*stopped/s);
  const replay = await pinflow(["test", "fan.ts", "fan.csv"], { cwd });
  expect(replay).toMatchObject({ code: 0, stdout: expect.stringContaining("as a recording") });
});

test("run --workbench: the page is told of a signal", async () => {
  const { page, child, done } = await running();
  child.kill("SIGINT");
  await page.closed;
  expect([page.state.status.message, page.latest("wheel")]).toEqual([expect.stringContaining("SIGINT"), 0]);
  expect((await done).code).toBe(130);
});

test("run --workbench: when the program is killed, the page is told and the server goes", async () => {
  const { page, child, done } = await running();
  child.kill("SIGKILL");
  expect(await page.closed).toBe(4000);
  expect(page.state.status.error.message).toMatch("killed");
  // The server shares the command's standard error, which closes only when both have gone.
  await done;
});

test("run --workbench: a server that is frozen neither holds the program up nor fills its memory", async () => {
  const cwd = scratch({
    "busy.ts": `import { led, probe, program, ticks } from "pinflow";
      import { concatMap, fromEvent, map, range, skipUntil, take } from "rxjs";
      const flood = () => range(0, 1000).pipe(map((index) => Buffer.alloc(900, index).toString("latin1")));
      export default program({ lamp: led(22) }, () => ({
        lamp: ticks(10).pipe(skipUntil(fromEvent(process, "SIGUSR2")), take(300), concatMap(flood), probe("flood"), map(() => true)),
      }));`,
  });
  // What it tells comes to some 250 MB.
  const env = { NODE_OPTIONS: "--max-old-space-size=64" };
  const { child, url, says } = await serving(["run", "busy.ts", "--board", "sim", "--workbench"], { cwd, env });
  await (await connect(url)).reaches("running");
  const server = Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8"));
  expect(server).toBeGreaterThan(0);
  process.kill(server, "SIGSTOP");
  onTestFinished(() => void process.kill(server, "SIGKILL"));
  child.kill("SIGUSR2");
  await says("Finished");
});

test("gpio view sets modes, levels and duties, and turns off what it drove", async () => {
  const { url, child, done } = await serving(["gpio", "view", "--board", "sim"]);
  const page = await connect(url);
  const pin = (gpio) => page.state.pins[gpio];
  expect(page.state).toMatchObject({ mode: "gpio", board: "sim", pins: { length: 28 } });
  expect(pin(17)).toEqual({ gpio: 17, mode: "in", level: 0 });
  await page.ask({ type: "pinLevel", gpio: 17, level: 1 }, "refused");

  page.send({ type: "pinMode", gpio: 17, mode: "out" });
  page.send({ type: "pinLevel", gpio: 17, level: 1 });
  page.send({ type: "pinMode", gpio: 18, mode: "pwm" });
  page.send({ type: "pinDuty", gpio: 18, duty: 0.25 });
  page.send({ type: "pinMode", gpio: 22, mode: "in", pull: "up" });
  await page.until(() => pin(22).level === 1);
  expect([pin(17), pin(18)]).toEqual([
    { gpio: 17, mode: "out", level: 1 },
    { gpio: 18, mode: "pwm", duty: 0.25 },
  ]);

  child.kill("SIGTERM");
  await page.closed;
  expect([pin(17).level, pin(18).level, (await done).code]).toEqual([0, 0, 143]);
});
