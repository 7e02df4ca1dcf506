import {
  definitionOf,
  type Driver,
  type LineOf,
  type Lines,
  type Needs,
  type PartContext,
  type Pin,
} from "@pinflow/core";
import { badArgument } from "@pinflow/operators";
import { rotaryEncoder } from "@pinflow/parts";
import type { Side } from "./sides.ts";

export type EncoderPins = Pin | readonly [a: Pin, b: Pin];

export interface Encoder {
  /** The edges since it was last asked, less those that went backwards. */
  take(): number;
  close(): void;
}

export function encoderNeeds(side: Side, pins: EncoderPins): Needs {
  const need = (pin: Pin) => ({ kind: "digitalIn", pin, pull: "up", timed: true }) as const;
  const list = (Array.isArray(pins) ? pins : [pins]) as (Pin | undefined)[];
  const [a, b] = list;
  if (a === undefined || list.length > 2)
    throw badArgument("chassis", `${side} encoder`, pins, "a pin, or a pair [a, b]");
  return b === undefined ? { encoder: need(a) } : { "encoder A": need(a), "encoder B": need(b) };
}

/** A single sensor cannot tell the way round, so it goes by `direction`, the way that the motor was last driven. */
export function openEncoder(
  lines: Lines<Needs>,
  context: PartContext,
  direction: () => number,
  moved: () => void,
): Encoder | undefined {
  let [count, taken] = [0, 0];
  const reach = (edges: number) => {
    if (edges === count) return;
    count = edges;
    moved();
  };
  const take = () => -(taken - (taken = count));

  if (lines.encoder)
    return { take, close: (lines.encoder as LineOf["digitalIn"]).watch(() => reach(count + direction())) };
  if (!lines["encoder A"]) return undefined;
  const decoder = definitionOf(rotaryEncoder(0, 0, { edgesPerStep: 1 }));
  const driver = decoder?.open({ a: lines["encoder A"], b: lines["encoder B"] }, context) as Driver<number, never>;
  const counting = driver.values?.subscribe(reach);
  return { take, close: () => counting?.unsubscribe() };
}
