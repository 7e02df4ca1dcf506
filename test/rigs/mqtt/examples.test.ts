import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { example } from "../../support/command.ts";
import { install, mosquitto, peer, runOnSim, stallingLink } from "./rig.ts";

beforeAll(install);

const FORWARD = '{"speed":0.2}';

async function remoteControl(url) {
  const robot = runOnSim(example("robots/remote-control.ts"), { MQTT_URL: url });
  await robot.shows("wheels.out", /stopped/);
  return robot;
}

test("siren-pair: neither a retained message nor a dead robot starts one, and two start together", async () => {
  const { url } = await mosquitto();
  const sirenBot = (ROBOT) => runOnSim(example("robots/siren-pair.ts"), { MQTT_URL: url, ROBOT });
  const watcher = await peer(url);
  await watcher.say("sirens/first", "go", { retain: true });
  const doomed = sirenBot("first");
  await watcher.hears("sirens/first ready?");
  doomed.child.kill("SIGKILL");
  await doomed.done;

  const second = sirenBot("second");
  await second.until(() => second.valuesOf("said").length >= 3);
  expect(second.valuesOf("wheels.out")).toEqual(["stopped"]);

  const robots = [sirenBot("first"), second];
  for (const robot of robots) {
    expect(await robot.done).toMatchObject({ code: 0, stderr: expect.stringContaining("Finished") });
    expect(robot.valuesOf("wheels").at(-1)).toMatch(/^x 1\.1[3-5]\d m/);
  }
  const [one, other] = robots.map((robot) => robot.rowsOf("wheels.out")[1].at);
  // Less than the time between two calls: it was one exchange that started both.
  expect(Math.abs(one - other)).toBeLessThan(400);
  expect(robots.map((robot) => robot.valuesOf("speaker")[1])).toEqual([
    expect.stringContaining("650"),
    expect.stringContaining("B5"),
  ]);
});

test("remote-control stops within 500 ms of the broker's death, and obeys once it is back", async () => {
  const broker = await mosquitto();
  const robot = await remoteControl(broker.url);
  (await peer(broker.url)).repeat("robot/drive", FORWARD);
  await robot.shows("wheels.out", /forward/);

  const killedAt = performance.now();
  await broker.kill();
  await robot.shows("wheels.out", /stopped/);
  expect(robot.rowsOf("wheels.out").at(-1).at - killedAt).toBeLessThan(500);
  await robot.says("Reconnecting");

  await broker.start();
  await robot.says("is back");
  expect(robot.valuesOf("wheels.out").at(-1)).toBe("stopped");
  (await peer(broker.url)).repeat("robot/drive", '{"speed":-0.1}');
  await robot.shows("wheels.out", /backward/);
});

test("commands that were held up on a stalled link are never obeyed", async () => {
  const broker = await mosquitto();
  const link = await stallingLink(broker.port);
  const robot = await remoteControl(link.url);
  const driver = await peer(broker.url);
  link.stall();
  await driver.say("robot/drive", FORWARD);
  await robot.says("1500 ms behind");
  link.release();
  await robot.says("is back");
  driver.repeat("robot/drive", '{"turn":90}');
  await robot.shows("wheels.out", /left/);
  expect(robot.valuesOf("drive").join()).not.toContain("0.2");
});

test("malformed, oversized and retained messages move nothing, and are not echoed", async () => {
  const { url } = await mosquitto();
  const driver = await peer(url);
  await driver.say("robot/drive", FORWARD, { retain: true });
  const robot = await remoteControl(url);
  const padded = (bytes) => FORWARD.padEnd(bytes);
  const bad = [Buffer.from([0x7b, 0xff, 0x7d]), "\x1b[2Jzzz", "", '{"speed":"zzz"}', padded(16_385), padded(200_000)];
  for (let round = 0; round < 5; round++) for (const payload of bad) await driver.say("robot/drive", payload);
  await sleep(100);
  expect(robot.valuesOf("wheels.out")).toEqual(["stopped"]);

  await driver.say("robot/drive", '{"turn":90}'.padEnd(16_384));
  await robot.shows("wheels.out", /left/);
  robot.child.kill("SIGINT");
  const { code, stdout, stderr } = await robot.done;
  expect([code, robot.valuesOf("drive")]).toEqual([130, ['{"speed":0,"turn":90}']]);
  expect(stdout + stderr).not.toContain("zzz");
  expect(stderr.match(/^warning.*/gm)).toEqual(
    ["retained", "UTF-8", "valid JSON", "wrong shape", "16 KiB"].map((why) => expect.stringContaining(why)),
  );
});

test("a flood of malformed messages does not end the program", async () => {
  const { url } = await mosquitto();
  const robot = await remoteControl(url);
  const driver = await peer(url);
  driver.flood("robot/drive", "{", 150_000);
  await robot.says("valid JSON");
  driver.repeat("robot/drive", FORWARD);
  await robot.shows("wheels.out", /forward/);
  robot.child.kill("SIGINT");
  expect((await robot.done).code).toBe(130);
});
