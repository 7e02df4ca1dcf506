import fc from "fast-check";
import { expect, test } from "vitest";
import { curvesOf, labelsOf, linesOf, spelt, textsOf, ticksOf } from "../../../../test/support/svg.ts";
import { axisOver, rangeOf, roundAxis } from "./axis.ts";
import { drawChart, drawFloor, drawLanes } from "./draw.ts";
import { MOST_POINTS, ThinnedCurve } from "./thinning.ts";

const points = (text) => text.split(" ").map((point) => point.split(",").map(Number));
const drawn = (series) => spelt(curvesOf(drawChart({ series: [series] }))[0]);

test("curves lie where the axes say, under a title, labels and a legend", () => {
  const series = [
    { name: "first", points: points("0,-5 2,7.5 1,3") },
    { name: "second", points: points("0.25,20 3,0") },
  ];
  const svg = drawChart({ title: "Title", x: "Across", y: "Up", series });
  expect(curvesOf(svg).map(spelt)).toEqual(["0,-5 2,7.5 1,3", "0.25,20 3,0"]);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["Title", "Across", "Up", "first", "second"]));
  const [keyA, keyB, curveA, curveB] = [...svg.matchAll(/"line"[^>]* stroke="(#\w+)"/g)].map(([, colour]) => colour);
  expect([keyA, keyB]).toEqual([curveA, curveB]);
  expect(keyA).not.toBe(keyB);
});

test("a step holds its value until the next, or until a gap", () => {
  expect(drawn({ points: points("0,1 1,2 2,NaN 3,4 4,4"), steps: true })).toBe("0,1 1,1 1,2 2,2 | 3,4 4,4");
  expect(drawn({ points: points("0,1 1,2 2,Infinity 3,4 4,4") })).toBe("0,1 1,2 | 3,4 4,4");
});

test("one point, flat data and no points all have axes", () => {
  expect(drawn({ points: [[5, 0]] })).toBe("5,0");
  expect(drawChart({ series: [{ points: [[5, 0]] }] })).toContain("<circle");
  expect(drawn({ points: points("0,21 9,21") })).toBe("0,21 9,21");
  for (const z of [undefined, "z"]) expect(textsOf(drawChart({ z, series: [] }))).toContain("No points");
});

test("each lane has a scale of its own", () => {
  const series = [
    { name: "key", isOnOff: true, points: points("0,0 4,1") },
    { name: "angle", points: points("1,90 2,180") },
  ];
  const svg = drawLanes({ series });
  expect([0, 1].map((lane) => spelt(curvesOf(svg, lane)[0]))).toEqual(["0,0 4,1", "1,90 2,180"]);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["key", "off", "on", "angle"]));
});

test.each(["0,0 9,1", "0,0 1,9", "0,0 1,1"])("a floor plan is to scale, and takes in the wall %s", (wall) => {
  const svg = drawFloor({
    paths: [{ points: points("0,0 0.5,0.5") }],
    walls: [points(wall)],
    tracks: [points("0,1 1,0")],
  });
  expect(curvesOf(svg).map(spelt)).toEqual(["0,1 1,0", wall, "0,0 0.5,0.5"]);
  const [[from, to]] = linesOf(svg).at(-1);
  expect(to[0] - from[0]).toBeCloseTo(from[1] - to[1], 1);
  expect(
    linesOf(svg)
      .flat(3)
      .every((pixel) => pixel > 0 && pixel < 800),
  ).toBe(true);
});

test("in 3D, the end of each axis is beside its last tick", () => {
  const svg = drawChart({ x: "A", y: "B", z: "C", series: [{ points: points("5,100,10 5,600,10 0,100,60") }] });
  const [corners] = linesOf(svg).at(-1);
  const distances = ["5", "600", "60"].map((tick, index) => {
    const [x, y] = labelsOf(svg).find(({ text }) => text === tick).at;
    return Math.hypot(x - corners[index][0], y - corners[index][1]);
  });
  expect(Math.max(...distances)).toBeLessThan(20);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["A", "B", "C"]));
});

test.each([
  ['<script>a</script> & "b"', '<script>a</script> & "b"'],
  ["{a|b} {value} $& ${x} ]]>", "{a|b} {value} $& ${x} ]]>"],
  ["Ω 温度 مرحبا 🤖", "Ω 温度 مرحبا 🤖"],
  ["length", "length"],
  ["a\nb\u0007\ud800\uffff", "a b\\u0007\ufffd\ufffd"],
])("%j stays text", (text, shown) => {
  const svg = drawChart({ title: text, x: text, y: text, z: text, series: [{ name: text, points: [[1, 2, 3]] }] });
  expect(textsOf(svg).filter((each) => each === shown)).toHaveLength(5);
  const tags = new Set([...svg.matchAll(/<\/?([^\s>/]*)/g)].map(([, tag]) => tag));
  expect([...tags].sort()).toEqual(["circle", "g", "path", "rect", "svg", "text", "title"]);
});

test("a title that is too long is cut short", () => {
  expect(textsOf(drawChart({ title: "word ".repeat(10_000), series: [] }))[0]).toMatch(/^[word ]{60,120}…$/);
});

test.each([
  ["0,0 1,0.3", "0.00 0.05 0.10 0.15 0.20 0.25 0.30"],
  ["0,0 1,6e-9", "0 1e−9 2e−9 3e−9 4e−9 5e−9 6e−9"],
  ["0,-3e20 1,3e20", "−3e20 −2e20 −1e20 0 1e20 2e20 3e20"],
])("the ticks of %s are %s", (data, labels) => {
  const ticks = ticksOf(drawChart({ series: [{ points: points(data) }] }), "y");
  expect(ticks.map(({ text }) => text).join(" ")).toBe(labels);
});

test("any finite values fit an axis that has distinct ticks", () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true });
  const near = fc.tuple(value, fc.integer({ min: 0, max: 17 })).map(([a, digits]) => [a, a * (1 - 10 ** -digits)]);
  const check = fc.property(fc.oneof(fc.tuple(value, value), near), fc.integer({ min: 3, max: 10 }), (ends, count) => {
    for (const make of [roundAxis, axisOver]) {
      const { place, ticks } = make(rangeOf([ends.map((end) => [end])], 0), count);
      for (const at of [...ends.map(place), ...ticks.map(({ at }) => at)])
        expect(Math.abs(at - 0.5)).toBeLessThan(0.502);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      expect(ticks.length).toSatisfy((length) => length >= 1 && length <= 20);
    }
  });
  fc.assert(check, { seed: 1, numRuns: 150 });
});

function thin(count, pointAt) {
  const curve = new ThinnedCurve();
  for (let index = 0; index < count; index++) curve.add(pointAt(index));
  return curve.points;
}

test("a long curve is thinned, and keeps its ends, its spikes and its gaps", () => {
  const odd = { 1234: 9, 20_001: -9, 25_000: NaN };
  const kept = thin(30_000, (index) => [index, odd[index] ?? Math.sin(index)]);
  expect(kept.length).toBeLessThanOrEqual(MOST_POINTS);
  expect(kept.filter(([x]) => x in odd || x === 0 || x === 29_999)).toHaveLength(5);
  expect(thin(MOST_POINTS, (index) => [index, 0])).toHaveLength(MOST_POINTS);
});

test("thinning keeps the level of a quiet spell between bursts", () => {
  const kept = thin(20_000, (index) => [index + (index > 5005 ? 1e6 : 0), index % 2]);
  expect(kept.findLast(([x]) => x < 1e6)).toEqual([5005, 1]);
});

test("a thinned circle is round all the way", () => {
  const kept = thin(30_000, (index) => [Math.cos(index / 4775), Math.sin(index / 4775)]);
  const strides = kept.slice(1).map(([x, y], index) => Math.hypot(x - kept[index][0], y - kept[index][1]));
  expect(Math.max(...strides)).toBeLessThan(0.02);
});
