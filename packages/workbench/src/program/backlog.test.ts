import { expect, test } from "vitest";
import { Backlog } from "./backlog.ts";

test("of a flood it keeps the first few and the latest, and all of a quiet lane", () => {
  const backlog = new Backlog();
  for (let count = 0; count < 50_000; count++) {
    backlog.add("busy", count);
    if (count % 20_000 === 0) backlog.add("quiet", `at ${count}`);
  }
  const { items, skipped } = backlog.take();
  expect(items.slice(-4)).toEqual([99, "at 20000", "at 40000", 49_999]);
  expect([items.length, skipped]).toEqual([104, 49_899]);
  expect(backlog.take()).toEqual({ items: [], skipped: 0 });
});

test("lanes that are made up without end do not make it grow", () => {
  const backlog = new Backlog();
  for (let count = 0; count < 5000; count++) backlog.add(`probe ${count}`, count);
  expect(backlog.take().items).toHaveLength(256);
});
