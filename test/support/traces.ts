import { readFileSync } from "node:fs";
import { join } from "node:path";
import { jsonLines } from "./command.ts";

/** A program's source, with the parts and operators that the tests of traces use in scope. */
export const source = (circuit, behaviour) => `
  import { blink, button, led, motor, pcf8591, potentiometer, presses, program, pwmLed, servo, terminal, toggle } from "pinflow";
  import { combineLatest, map, tap } from "rxjs";
  export default program(${circuit}, ${behaviour});`;

/** A key and a lamp. `operators` go between them. */
export const lampSource = (operators = "") =>
  source("{ key: button(5), lamp: led(17) }", `({ key }) => ({ lamp: key.pipe(${operators}) })`);

/** The whole rows that a recording in JSON Lines has so far. */
export const rowsIn = (folder, name) => jsonLines(readFileSync(join(folder, name), "utf8").replace(/[^\n]*$/, ""));

export const valuesOf = (rows, name) => rows.filter(({ part }) => part === name).map(({ value }) => value);
