import { expect, test } from "vitest";
import { expectLaps, expectRoaming } from "../../support/roaming.ts";

const SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

test.each(SEEDS)("the line follower laps its track ten times on seed %i", (seed) => expectLaps(10, seed));

test.each(SEEDS)("the obstacle avoider roams its room for ten minutes on seed %i", async (seed) => {
  // The room has 48 squares, of which the furniture covers or walls off about 6.
  expect(await expectRoaming(10, seed)).toBeGreaterThan(20);
});
