import { expect, test } from "vitest";

export function checkCommands(seen) {
  test("gpio readall shows each pin's mode and level", () => {
    const { code, stdout } = seen("readall");
    expect(code).toBe(0);
    expect(stdout).toMatch(/\| +17 \| +0 \| GPIO. 0 \| +IN \| 1 \| 11 \|\| 12 \| +\| PWM /);
    expect(stdout).toMatch(/\| +27 \| +2 \| GPIO. 2 \| +IN \| 0 \| 13 \|/);
  });

  test("gpio read takes wiringPi's 0 for GPIO17", () => {
    expect(seen("read")).toMatchObject({ code: 0, stdout: "1\n" });
  });

  test("gpio mode sets a pull resistor", () => {
    expect(seen("mode")).toMatchObject({ code: 0, level: 1 });
  });

  test("gpio write says so when the kernel resets a line that is let go, as gpio-sim does", () => {
    expect(seen("write")).toMatchObject({ code: 1, stderr: expect.stringContaining("--hold") });
  });

  test("gpio write --hold keeps the level until Ctrl-C", () => {
    expect(seen("write --hold")).toMatchObject({ signal: 1, code: 130 });
    expect(seen("write --hold").held).toEqual({});
  });

  test("gpio pwm leaves hardware PWM running", () => {
    expect(seen("hardware pwm")).toMatchObject({ code: 0, left: { hz: 1000, duty: 0.25 } });
  });

  test("gpio pwm pulses any other pin until Ctrl-C", () => {
    const { signal, code, held } = seen("software pwm");
    expect(Math.abs(signal.hz - 100)).toBeLessThan(2);
    expect(Math.abs(signal.duty - 0.25)).toBeLessThan(0.02);
    expect({ code, held }).toEqual({ code: 130, held: {} });
  });

  test("gpio view shows live levels and who holds a pin, drives pins, and turns them off when it ends", () => {
    const { during, refusal, after } = seen("view");
    expect(during).toMatchObject({ levels: [0, 1], high: 1, hardware: { hz: 200, duty: 0.25 } });
    expect(Math.abs(during.software.duty - 0.25)).toBeLessThan(0.02);
    expect(during.held).toEqual({ gpio: 26, mode: "out", holder: expect.stringContaining("pinflow") });
    expect(refusal).toMatch(/GPIO26.*holds/);
    expect(after).toEqual({ written: [0], hardware: 0, held: {} });
  });

  test("run --workbench shows a guarded run, sets no input, and stops it", () => {
    const run = seen("run --workbench");
    expect(run).toMatchObject({ during: 0.5, after: 0, shown: [0, 0.5, 0], status: { reason: "stopped" }, code: 0 });
    expect(run.refusal).toMatch("cannot be worked");
    expect(run.stderr).not.toMatch(/guard/i);
  });

  test("doctor finds the header, PWM, the chip on I2C, and SPI", () => {
    const { code, stdout } = seen("doctor");
    expect(stdout).toMatch(/^ok +auto .*gpiochip$/m);
    expect(stdout).toMatch(/^ok +gpiochip .*\/dev\/gpiochip1/m);
    expect(stdout).toMatch(/^ok +PWM .*GPIO18 and GPIO19/m);
    expect(stdout).toMatch(/^ok +I2C .* at 0x50$/m);
    expect(stdout).toMatch(/^ok +SPI .*\/dev\/spidev0\.0/m);
    expect(code).toBe(0);
  });
}
