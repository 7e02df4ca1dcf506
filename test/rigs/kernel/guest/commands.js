import { setTimeout as sleep } from "node:timers/promises";
import { drive, heldLines, levelOf } from "./header.js";
import { CLI, startNode } from "./processes.js";
import { report } from "./report.js";
import { HARDWARE_PWM, hardwareSignal, lineSignal } from "./signals.js";
import { gpioView, runOnShow } from "./workbench.js";

const pinflow = (words) => startNode([CLI, ...words.split(" ")], { env: HARDWARE_PWM });

/** Runs a command that goes on until Ctrl-C, and looks at a line meanwhile. */
async function whileItRuns(words, gpio) {
  const run = pinflow(words);
  await run.waitFor(() => run.output.stderr.includes("Ctrl-C"));
  // The thread that times pulses starts with the first of them.
  await sleep(1500);
  const signal = await lineSignal(gpio);
  run.signalGroup("SIGINT");
  return { ...(await run.ended()), signal, held: heldLines() };
}

drive(17, 1);

await report({
  readall: () => pinflow("gpio readall").ended(),
  read: () => pinflow("gpio read 0").ended(),
  mode: async () => ({ ...(await pinflow("gpio -g mode 22 up").ended()), level: levelOf(22) }),
  write: () => pinflow("gpio -g write 23 1").ended(),
  "write --hold": () => whileItRuns("gpio -g write 24 1 --hold", 24),
  "hardware pwm": async () => ({
    ...(await pinflow("gpio -g pwm 18 256 --hz 1000").ended()),
    left: hardwareSignal(18),
  }),
  "software pwm": () => whileItRuns("gpio -g pwm 25 256 --hz 100", 25),
  doctor: () => pinflow("doctor").ended(),
  view: gpioView,
  "run --workbench": runOnShow,
});
