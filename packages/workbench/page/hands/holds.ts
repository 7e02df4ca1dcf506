// What this page's fingers and keys are holding down. A `hand` names one of them: a pointer, or a key's code.
import { HOLD_MS, type Value } from "../../src/protocol.ts";
import { send } from "../connection.ts";
import { redraw } from "../redraw.ts";

/** A tap can be over between two samples of a key ladder or a keypad, so it is made to last this long. */
const SHORTEST_PRESS_MS = 80;

interface Hold {
  readonly part: string;
  readonly value: Value;
  readonly since: number;
  /** Set once it has been let go, while it lasts out a short press. */
  ending?: number;
}

/** In the order that they went down. Of several on one part, the last counts. */
const holds = new Map<string, Hold>();
let heartbeat: number | undefined;

export function heldValue(part: string): Value | undefined {
  return [...holds.values()].findLast((each) => each.part === part)?.value;
}

export function hold(hand: string, part: string, value: Value): void {
  if (holds.has(hand) && holds.get(hand)?.ending === undefined) return;
  release(hand);
  holds.set(hand, { part, value, since: performance.now() });
  heartbeat ??= setInterval(() => send({ type: "alive" }), HOLD_MS.alive);
  tell(part);
}

export function letGo(hand: string): void {
  const held = holds.get(hand);
  if (!held || held.ending !== undefined) return;
  const left = held.since + SHORTEST_PRESS_MS - performance.now();
  if (left > 0) held.ending = setTimeout(() => release(hand), left);
  else release(hand);
}

export function releaseAll(): void {
  for (const hand of holds.keys()) release(hand);
}

/** Calls `listener` whenever the page may miss the end of a press. */
export function whenUnattended(listener: () => void): void {
  addEventListener("blur", listener);
  addEventListener("pagehide", listener);
  document.addEventListener("visibilitychange", () => document.hidden && listener());
}

export const releaseWhenUnattended = () => whenUnattended(releaseAll);

function release(hand: string): void {
  const held = holds.get(hand);
  if (!held) return;
  clearTimeout(held.ending);
  holds.delete(hand);
  if (holds.size === 0) heartbeat = void clearInterval(heartbeat);
  tell(held.part);
}

function tell(part: string): void {
  const value = heldValue(part);
  send(value === undefined ? { type: "release", part } : { type: "hold", part, value });
  redraw();
}
