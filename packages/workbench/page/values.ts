// Reading the values that rows carry, which may be anything.
import type { Value } from "../src/protocol.ts";

type Fields = { readonly [key: string]: Value };

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

export const isList = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);

export const isFields = (value: Value | undefined): value is Fields =>
  typeof value === "object" && value !== null && !isList(value);

export const listOf = (value: Value | undefined) => (isList(value) ? value : []);

export const fieldsOf = (value: Value | undefined): Fields => (isFields(value) ? value : {});

/** What a list or an object holds; any other value stands alone. */
export const membersOf = (value: Value) => (isList(value) ? value : isFields(value) ? Object.values(value) : [value]);

/** A switch counts as 0 or 1, and whatever is no number as `otherwise`. */
export function numberOf(value: Value | undefined, otherwise = 0): number {
  return typeof value === "number" || typeof value === "boolean" ? Number(value) : otherwise;
}

export const percent = (fraction: number) => `${Math.round(fraction * 100)}%`;

export const briefly = (value: number) => String(Number.isInteger(value) ? value : Number(value.toPrecision(4)));

/** A round step, 1, 2 or 5 times a power of ten, that cuts `span` into `most` pieces at most. */
export function roundStep(span: number, most: number): number {
  const power = 10 ** Math.floor(Math.log10(span / most));
  return power * ([1, 2, 5].find((times) => span / (times * power) <= most) ?? 10);
}

/** The multiples of `step` from `low` to `high`. */
export function multiples(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}
