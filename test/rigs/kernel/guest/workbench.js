// The commands that serve the workbench, worked through their WebSocket.
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { drive, heldLines, levelOf, writesDuring } from "./header.js";
import { CLI, startNode } from "./processes.js";
import { HARDWARE_PWM, hardwareSignal, lineSignal } from "./signals.js";

async function opened(args) {
  execFileSync("ip", ["link", "set", "lo", "up"]);
  const run = startNode([CLI, ...args], { env: HARDWARE_PWM });
  const address = () => /http(:\S+)\n/.exec(run.output.stdout + run.output.stderr)?.[1];
  await run.waitFor(address);
  const messages = [];
  const socket = new WebSocket(`ws${address()}socket`).on("message", (data) => messages.push(JSON.parse(data)));
  await run.waitFor(() => messages.length > 0);
  const latest = (member) => messages.findLast((message) => message[member])?.[member];
  return { run, messages, latest, send: (message) => socket.send(JSON.stringify(message)) };
}

export async function gpioView() {
  const holder = startNode([`${import.meta.dirname}/holder.js`, "led", "26"]);
  await holder.waitFor(() => holder.output.stdout.includes("holding"));
  drive(16, 0);
  const { run, latest, send } = await opened(["gpio", "view"]);
  const pin = (gpio) => latest("pins")[gpio];

  const levels = [pin(16).level];
  drive(16, 1);
  send({ type: "pinMode", gpio: 26, mode: "in" });
  send({ type: "pinMode", gpio: 20, mode: "out" });
  send({ type: "pinLevel", gpio: 20, level: 1 });
  for (const gpio of [19, 21]) {
    send({ type: "pinMode", gpio, mode: "pwm" });
    send({ type: "pinDuty", gpio, duty: 0.25 });
  }
  await run.waitFor(() => pin(21).duty === 0.25 && pin(16).level === 1);
  // The thread that times pulses starts with the first of them.
  await sleep(1500);
  levels.push(pin(16).level);
  const during = {
    levels,
    held: pin(26),
    high: levelOf(20),
    hardware: hardwareSignal(19),
    software: await lineSignal(21),
  };

  const writes = await writesDuring(20, () => (run.signalGroup("SIGINT"), run.ended()));
  holder.child.stdin.end();
  await holder.ended();
  const after = { written: writes.map(({ level }) => level), hardware: hardwareSignal(19) || 0, held: heldLines() };
  return { during, refusal: latest("message"), after };
}

export async function runOnShow() {
  drive(5, 0);
  const args = ["run", `${import.meta.dirname}/motors.js`, "--board", "gpiochip", "--workbench"];
  const { run, messages, latest, send } = await opened(args);
  const wheel = () => messages.flatMap(({ rows = [] }) => rows).filter(({ lane }) => lane === "wheel");
  send({ type: "set", part: "key", value: true });
  await run.waitFor(() => wheel().at(-1)?.value === 0.5);
  // Longer than the guard's patience.
  await sleep(2000);
  const during = hardwareSignal(18)?.duty;
  send({ type: "stop" });
  const { code, stderr } = await run.ended();
  const shown = wheel().map(({ value }) => value);
  return {
    during,
    after: hardwareSignal(18) || 0,
    shown,
    status: latest("status"),
    refusal: latest("message"),
    code,
    stderr,
  };
}
