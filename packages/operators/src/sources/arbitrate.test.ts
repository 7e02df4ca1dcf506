import { arbitrate } from "pinflow";
import { marbles } from "pinflow/testing";
import { EMPTY, NEVER, of } from "rxjs";
import { expect, test } from "vitest";
import { keepsTheOperatorContract } from "../../../../test/support/operator-contract.ts";

const values = { n: null, a: "a", b: "b", c: "c", u: "u", v: "v", z: 0, f: false };

test.each([
  ["the first that has something to say drives", "---u--n---", "a---b---c-", "a--u--b-c-"],
  ["the driver's every value passes, and no other's", "-uuv-", "a-b-c", "auuv-"],
  ["with nothing to say it gives null, once", "-u-n-n-", "----n--", "-u-n---"],
  ["0 and false are something to say", "-z-f-n", "a-----", "az-f-a"],
  ["one that has completed keeps its say, until all have", "--u-n-|", "a|", "a-u-a-|"],
])("%s", (_, urgent, usual, expected) =>
  marbles(({ cold, expectObservable }) =>
    expectObservable(arbitrate(cold(urgent, values), cold(usual, values))).toBe(expected, values),
  ),
);

test("streams that speak at once give only the winner's value", () =>
  marbles(({ expectObservable }) => {
    expectObservable(arbitrate(of(null), of("a"), of("b"))).toBe("(a|)", values);
    expectObservable(arbitrate(of(null), NEVER)).toBe("n", values);
  }));

test("it refuses what is no stream", () => {
  expect(() => arbitrate()).toThrow("streams");
  expect(() => arbitrate(NEVER, { speed: 1 })).toThrow("stream 2");
});

keepsTheOperatorContract(() => (source) => arbitrate(source, EMPTY), { input: "-1-2", output: "-1-2" });
