// A PCA9685 goes on pulsing after its program has died. Here it is the stand-in's plain registers at 0x50.
import { beforeAll, expect, test } from "vitest";
import { installLibraries, programFile, runOnPi } from "./rig.ts";

beforeAll(installLibraries);

/** A pin's LEDn_OFF_H, in which 0x10 holds it low. */
const offRegister = (pin) => `register ${9 + 4 * pin}`;

test("a motor on a PCA9685 is at rest after SIGKILL, and the guard turns nothing on", async () => {
  const pi = runOnPi(
    programFile(`import { pca9685 } from "pinflow";
    const { pin } = pca9685({ address: 0x50 });
    export default program({ wheel: motor({ forward: pin(0), backward: pin(1), enable: pin(2) }) }, () => ({ wheel: hold(0.5) }));`),
  );
  const registers = [0, 1, 2].map(offRegister);
  await pi.says("Running");
  expect(registers.map(pi.last)).toEqual([0, 0x10, 0x08]);

  pi.child.kill("SIGKILL");
  expect((await pi.done).stderr).toContain("Its outputs are at rest.");
  expect(registers.map(pi.last)).toEqual([0x10, 0x10, 0x10]);
  expect(pi.guardEntries().filter(({ part, value }) => registers.includes(part) && value !== 0x10)).toEqual([]);
});
