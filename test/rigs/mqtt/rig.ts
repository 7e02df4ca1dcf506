// A real Mosquitto on a free port of the loopback, and the things that talk to it. Each lasts for one test.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { connectAsync } from "mqtt";
import { onTestFinished, vi } from "vitest";
import { scratch, start, startPinflow } from "../../support/command.ts";

const PATH = `${process.env.PATH}:/usr/sbin`;

export const install = () => void execFileSync("bash", [fileURLToPath(new URL("install.sh", import.meta.url))]);

export const until = (isSo) => vi.waitUntil(isSo, { timeout: 30_000, interval: 5 });

/** A TCP server of the test's own. */
export async function serve(onSocket) {
  const server = createServer((socket) => onSocket(socket.on("error", () => undefined)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { port } = server.address();
  return { server, port, url: `mqtt://127.0.0.1:${port}` };
}

/** `config` is more lines for its listener. With `logins`, it lets in only those. */
export async function mosquitto({ config = [], logins } = {}) {
  const { server, port, url } = await serve(() => undefined);
  await once(server.close(), "close");
  const folder = scratch({
    logins: Object.entries(logins ?? {})
      .map(([name, word]) => `${name}:${word}\n`)
      .join(""),
  });
  if (logins) execFileSync("mosquitto_passwd", ["-U", join(folder, "logins")]);
  const lines = [
    `user ${userInfo().username}`,
    "set_tcp_nodelay true",
    `listener ${port} 127.0.0.1`,
    logins ? `password_file ${join(folder, "logins")}` : "allow_anonymous true",
    ...config,
  ];
  writeFileSync(join(folder, "conf"), `${lines.join("\n")}\n`);

  let running;
  const broker = {
    port,
    url,
    async start() {
      running = start("mosquitto", ["-c", join(folder, "conf")], { env: { PATH } });
      await running.says(" running");
    },
    signal: (name) => running.child.kill(name),
    async kill() {
      broker.signal("SIGKILL");
      await running.done;
    },
  };
  await broker.start();
  return broker;
}

/** Another client, which notes all that it hears as "topic payload". */
export async function peer(url, options = {}) {
  const client = await connectAsync(url, { reconnectPeriod: 0, protocolVersion: 5, ...options });
  onTestFinished(() => client.endAsync(true));
  const heard = [];
  client.on("message", (topic, payload) => heard.push(`${topic} ${payload}`));
  await client.subscribeAsync("#");
  return {
    heard,
    hears: (line) => until(() => heard.includes(line)),
    say: (topic, payload, more) => client.publishAsync(topic, payload, { qos: 1, ...more }),
    /** One write of `count` QoS 0 messages, which is faster than any client sends them. */
    flood(topic, payload, count) {
      const body = [0, topic.length, ...Buffer.from(topic), 0, ...Buffer.from(payload)];
      client.unsubscribe("#", () =>
        client.stream.write(Buffer.alloc(count * (body.length + 2), Buffer.from([0x30, body.length, ...body]))),
      );
    },
    repeat(topic, payload) {
      const timer = setInterval(() => client.connected && client.publish(topic, payload), 50);
      onTestFinished(() => clearInterval(timer));
    },
  };
}

/** A way to `port` that can stall, as Wi-Fi does: it then holds all bytes, and delivers them when it is let go. */
export async function stallingLink(port) {
  let held;
  const pass = (act) => (held ? held.push(act) : act());
  const { url } = await serve((near) => {
    const far = connect(port, "127.0.0.1").on("error", () => undefined);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on("data", (bytes) => pass(() => to.write(bytes))).on("close", () => pass(() => to.end()));
    }
  });
  return {
    url,
    stall: () => (held = []),
    release() {
      for (const act of held) act();
      held = undefined;
    },
  };
}

/** `pinflow run --board sim`. Each row that it prints is noted, with the time that it came. */
export function runOnSim(file, env) {
  const running = startPinflow(["run", file, "--board", "sim"], { env });
  const rows = [];
  let rest = "";
  running.child.stdout.on("data", (text) => {
    const lines = (rest + text).split("\n");
    rest = lines.pop();
    for (const line of lines) {
      const [, part, value] = /^\s*[\d.]+ s {2}(\S+)\s*(.*)$/.exec(line) ?? [];
      if (part) rows.push({ at: performance.now(), part, value });
    }
  });
  const rowsOf = (name) => rows.filter(({ part }) => part === name);
  const valuesOf = (name) => rowsOf(name).map(({ value }) => value);
  const shows = (name, pattern) => running.until(() => pattern.test(valuesOf(name).at(-1) ?? ""), `${name} ${pattern}`);
  return { ...running, rowsOf, valuesOf, shows };
}

/** A program's file, in which `broker` is made from `url` and `options`. */
export function programFile(url, options, program) {
  const source = `import { led, program, ticks } from "pinflow";
import { mqtt } from "pinflow/mqtt";
import { map, NEVER, of, range } from "rxjs";
const broker = mqtt(${JSON.stringify(url)}, ${JSON.stringify(options)});
export default program(${program});`;
  return join(scratch({ "program.ts": source }), "program.ts");
}

export const runProgram = (url, options, program, env) => runOnSim(programFile(url, options, program), env);
