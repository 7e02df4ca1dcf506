import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { pinflow, scratch } from "../../support/command.ts";
import { install, mosquitto, peer, programFile, runProgram, serve, stallingLink, until } from "./rig.ts";

beforeAll(install);

const WILL = { will: { topic: "rover/online" } };
const IDLE = `{ out: broker.output("out") }, () => ({ out: NEVER })`;

test("the will says online, and offline after SIGKILL or a signal; a latecomer is told", async () => {
  const { url } = await mosquitto();
  const watcher = await peer(url);
  for (const signal of ["SIGKILL", "SIGTERM"]) {
    const rover = runProgram(url, WILL, IDLE);
    await watcher.hears("rover/online true");
    rover.child.kill(signal);
    await watcher.hears("rover/online false");
    await rover.done;
    expect(watcher.heard.splice(0)).toHaveLength(2);
  }
  const late = runProgram(
    url,
    {},
    `{ who: broker.input("+/online", (isOn, topic) => topic + " " + isOn, { retained: true }) }, () => ({})`,
  );
  await late.shows("who", /rover\/online false/);
});

test.each([0, 1, 2])("a burst at the very end is all sent, in order, at QoS %i, and then the will", async (qos) => {
  const { url } = await mosquitto();
  const watcher = await peer(url);
  const file = programFile(url, WILL, `{ n: broker.output("n", { qos: ${qos} }) }, () => ({ n: range(200) })`);
  const { code, stderr } = await pinflow(["run", file, "--board", "sim"]);
  expect([code, stderr]).toEqual([0, expect.not.stringContaining("warning")]);
  await watcher.hears("rover/online false");
  expect(watcher.heard.slice(1, -1)).toEqual(Array.from({ length: 200 }, (_, index) => `n ${index}`));
});

test("what is sent while the link is down is dropped; a retained state is put back, but not as news", async () => {
  const broker = await mosquitto();
  const link = await stallingLink(broker.port);
  const watcher = await peer(broker.url);
  const listener = runProgram(
    broker.url,
    {},
    `{ mode: broker.input("mode", "text"), out: broker.output("echo") },
    ({ mode }) => ({ out: mode })`,
  );
  const sender = runProgram(
    link.url,
    { timeout: 1000 },
    `
    { n: broker.output("n", { qos: 1 }), mode: broker.output("mode", { retained: true }) },
    () => ({ n: ticks(20), mode: of("eco") })`,
  );
  await until(() => watcher.heard.some((line) => line.startsWith("n ")));
  while (!watcher.heard.includes("echo hello")) await watcher.say("mode", "hello").then(() => sleep(50));
  const modesBefore = listener.valuesOf("mode").filter((mode) => mode === "eco");

  link.stall();
  await sender.says("Reconnecting");
  await sleep(100);
  const whileDown = sender.valuesOf("n").at(-1);
  await sleep(100);
  watcher.heard.length = 0;
  link.release();
  await watcher.hears("mode eco");
  await watcher.hears(`n ${Number(sender.valuesOf("n").at(-1)) + 10}`);
  expect(watcher.heard).not.toContain(`n ${whileDown}`);
  await listener.says("retained from earlier");
  expect(listener.valuesOf("mode").filter((mode) => mode === "eco")).toEqual(modesBefore);
});

test("messages that are too large for the broker to send do not block those that follow", async () => {
  const { url } = await mosquitto();
  const sender = await peer(url);
  const listener = runProgram(url, WILL, `{ it: broker.input("it", "text", { qos: 1, retained: true }) }, () => ({})`);
  await sender.hears("rover/online true");
  for (let count = 0; count < 30; count++) await sender.say("it", "x".repeat(70_000));
  await sender.say("it", "small");
  await listener.shows("it", /^small$/);
});

test("a frozen broker does not hold up Ctrl-C", async () => {
  const broker = await mosquitto();
  const watcher = await peer(broker.url);
  const rover = runProgram(broker.url, WILL, IDLE);
  await watcher.hears("rover/online true");
  broker.signal("SIGSTOP");
  rover.child.kill("SIGINT");
  expect((await rover.done).code).toBe(130);
});

test("at the start, a broker that is gone, silent or too old is an error", async () => {
  const gone = await mosquitto();
  const silent = await serve(() => undefined);
  // MQTT 3.1.1's CONNACK for "unacceptable protocol version".
  const old = await serve((socket) => socket.once("data", () => socket.end(Buffer.from([0x20, 2, 0, 1]))));
  await gone.kill();
  const results = await Promise.all([gone, silent, old].map(({ url }) => runProgram(url, {}, IDLE).done));
  expect(results).toMatchObject(
    ["cannot be reached (ECONNREFUSED)", "did not answer in 5 s", "MQTT 5"].map((words) => ({
      code: 1,
      stderr: expect.toSatisfy((text) => text.includes("error LINK_FAILED") && text.includes(words), words),
    })),
  );
});

test("a message that the broker's rules forbid is a warning", async () => {
  const rules = join(scratch({ rules: "topic read #\n" }), "rules");
  const { url } = await mosquitto({ config: [`acl_file ${rules}`] });
  const { done } = runProgram(url, {}, `{ out: broker.output("out", { qos: 1 }) }, () => ({ out: of(1, 2) })`);
  expect(await done).toMatchObject({ code: 0, stderr: expect.stringContaining('refused a message on "out"') });
});

test("pinflow sim and check neither connect nor load the mqtt package", async () => {
  let connections = 0;
  const { url } = await serve((socket) => void (connections++, socket.end()));
  const file = programFile(url, {}, IDLE);
  const loads = async (...args) =>
    (await pinflow([...args, file], { env: { NODE_DEBUG: "module" } })).stderr.includes("node_modules/mqtt/");
  expect(await Promise.all([loads("sim"), loads("check")])).toEqual([false, false]);
  expect(connections).toBe(0);
  expect([await loads("run", "--board", "sim"), connections]).toEqual([true, 1]);
});
