import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { withAndWithoutNoise } from "../../test/support/examples.ts";
import sos from "./sos.ts";

withAndWithoutNoise((noise) => {
  test("signals three dots, three dashes and three dots, once", async () => {
    const run = await simulate(sos, { for: "60s", noise });
    const eachSecond = Array.from({ length: 30 }, (_, second) => run.at(second * 1000, 4));
    expect(eachSecond.join("")).toBe("10101" + "000" + "11101110111" + "000" + "10101" + "000");
    expect(run.changes(4).filter(([time]) => time % 1000 !== 0)).toEqual([]);
    expect(run).toMatchObject({ ended: "completed", endedAt: 27_000 });
  });
});
