import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { expectRoaming } from "../../test/support/roaming.ts";
import example from "./obstacle-avoider.ts";

test("it roams its room", async () => expect(await expectRoaming(1, 1)).toBeGreaterThan(8));

test("avoiding overrides cruising, and backing off overrides both", async () => {
  const scenario = [[1000, "eye", 0.1], [2000, "bumper", "pressed"], [2100, "bumper", "released"], [5000, "eye", 1]]; // prettier-ignore
  const run = await simulate(example, { scenario });
  const directions = (time) => [5, 6, 20, 21].map((pin) => run.at(time, pin)).join("");
  expect([999, 1999, 2599, 4999, 5999].map(directions)).toEqual(["1010", "0110", "0101", "0110", "1010"]);
});
