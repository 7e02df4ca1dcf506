import { join } from "node:path";
import { expect } from "vitest";
import { scratch } from "../../support/command.ts";

export const PATIENTLY = { timeout: 30_000, interval: 5 };

/** A program that works every brick alike. `wheels` is the source of a function from one's pose to its motions. */
export function programFile(bricks, wheels, prelude = "") {
  const robots = bricks.map(({ kind, options }) => `${kind}(${JSON.stringify(options)})`);
  const source = `import { program } from "pinflow";
    import { ev3, nxt, rotate, travel } from "pinflow/robots";
    import { concat, finalize, NEVER, of, Subject } from "rxjs";
    ${prelude}
    const circuit = {};
    [${robots}].forEach((robot, n) => Object.assign(circuit, { ["wheels" + n]: robot.wheels(), ["horn" + n]: robot.speaker() }));
    export default program(circuit, (inputs) => {
      const outputs = {};
      for (let n = 0; n < ${bricks.length}; n++) {
        const ended = new Subject();
        outputs["wheels" + n] = (${wheels})(inputs["wheels" + n]).pipe(finalize(() => ended.complete()));
        outputs["horn" + n] = concat(of(440), ended);
      }
      return outputs;
    });`;
  return join(scratch({ "program.ts": source }), "program.ts");
}

export const FOR_EVER = "() => concat(of({ speed: 0.2 }), NEVER)";

/** Waits until every brick's wheels and speaker are so. */
export function allShow(bricks, wheels, tone) {
  const states = () => bricks.map((brick) => [brick.wheels, brick.shown.tone]);
  return expect.poll(states, PATIENTLY).toEqual(bricks.map(() => [wheels, tone]));
}
