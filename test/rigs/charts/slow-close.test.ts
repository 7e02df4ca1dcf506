import { expect, test } from "vitest";
import { pinflow, scratch } from "../../support/command.ts";

test("the guard lets a part be slow to close, once the motors have stopped", async () => {
  const cwd = scratch({
    "slow.ts": `import { definePart, motor, program, sequence } from "pinflow";
      const draw = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
      const output = { kind: "events", takes: "anything", accept: (value) => value };
      const slow = definePart({ kind: "slow", needs: {}, output, open: () => ({ write() {}, close: draw }) });
      export default program({ wheel: motor({ phase: 5, enable: 6 }), slow }, () => ({ wheel: sequence([[1, 50]]) }));`,
  });
  expect(await pinflow(["run", "slow.ts", "--board", "sim"], { cwd })).toMatchObject({ code: 0, signal: null });
});
