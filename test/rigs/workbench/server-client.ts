// The built command, and a page's end of its WebSocket.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { startPinflow } from "../../support/command.ts";

export const eventually = (isSo, timeout = 20_000) => vi.waitUntil(isSo, { timeout, interval: 10 });

/** Starts a command that serves the workbench, and waits for its address. */
export async function serving(args, options, start = startPinflow) {
  const command = start(args, options);
  let printed = "";
  for (const stream of [command.child.stdout, command.child.stderr]) stream.on("data", (text) => (printed += text));
  await command.until(() => /http:\S+\/\n/.test(printed), "its address");
  return { ...command, url: /http:\S+/.exec(printed)[0] };
}

export const socketUrl = (url) => `${url.replace("http", "ws")}socket`;

/** Keeps every message, and what a page would know from them. */
export async function connect(url) {
  const socket = new WebSocket(socketUrl(url), { origin: new URL(url).origin });
  onTestFinished(() => socket.terminate());
  let connection;
  socket.on("upgrade", (response) => (connection = response.socket));
  const page = {
    socket,
    messages: [],
    state: undefined,
    closed: new Promise((resolve) => socket.on("close", resolve)),
    send: (message) => socket.send(JSON.stringify(message)),
    atOnce(sendAll) {
      connection.cork();
      sendAll();
      connection.uncork();
    },
    values: (lane) => page.state.rows.filter((row) => row.lane === lane).map(({ value }) => value),
    latest: (lane) => page.values(lane).at(-1),
    part: (name) => page.state.circuit.parts.find((part) => part.name === name),
    async until(isSo) {
      await eventually(isSo).catch(() => {
        throw new Error(`Gave up waiting for ${isSo}. The last status was ${JSON.stringify(page.state?.status)}.`);
      });
    },
    /** Waits until a run, this one by default, is in a state. */
    reaches: (state, id) => page.until(() => page.state.status.state === state && (!id || page.state.run.id === id)),
    /** Sends a message, and gives the next one of a type. */
    async ask(message, type) {
      const seen = page.messages.length;
      if (typeof message === "string") socket.send(message);
      else page.send(message);
      return eventually(() => page.messages.slice(seen).find((each) => each.type === type));
    },
  };
  socket.on("message", (data) => {
    const message = JSON.parse(data);
    const { type, ...news } = message;
    page.messages.push(message);
    if (type === "snapshot") page.state = structuredClone(news);
    else if (type === "batch") for (const list of ["rows", "printed"]) page.state[list].push(...news[list]);
    else if (["circuit", "status", "pins"].includes(type)) Object.assign(page.state, news);
  });
  await once(socket, "open");
  await page.until(() => page.state);
  return page;
}

/** A zombie has ended, though it is still listed until it is reaped. */
export async function isAlive(pid) {
  return /^State:\s+[^Z\s]/m.test(await readFile(`/proc/${pid}/status`, "utf8").catch(() => ""));
}
