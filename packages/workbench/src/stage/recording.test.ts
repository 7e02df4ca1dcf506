import { expect, test } from "vitest";
import { History } from "./history.ts";
import { Recording } from "./recording.ts";

const row = (time, lane, value) => ({ time, lane, value, text: "" });

test("a trace has inputs as they were set, ends at a whole row when it is full, and says so", () => {
  const recording = new Recording(40);
  recording.lanes = new Set(["lamp"]);
  const rows = [row(101, "key", true), row(101, "lamp", true), row(2500, "lamp", false), row(3000, "lamp", 1)];
  recording.add({ rows, deeds: [{ time: 100, part: "key", value: true }], skipped: 0 });
  expect(recording.csv).toBe("time,part,value\n100,key,true\n101,lamp,true\n");
  expect(recording.note).toMatch("ends at 2.5 s");
});

test("the past that a late page gets is bounded, and keeps a quiet lane's latest", () => {
  const history = new History();
  history.add([row(0, "quiet", 1)], []);
  for (let time = 1; time <= 5000; time++) history.add([row(time, "busy", time)], [{ text: "line" }]);
  const { rows, printed } = history;
  expect([rows.length, rows[0].lane, rows.at(-1).value, printed.length]).toEqual([1001, "quiet", 5000, 200]);
});
