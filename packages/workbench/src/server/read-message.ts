import { LIMITS, type PageMessage } from "../protocol.ts";

type Check = (value: unknown) => boolean;

const DEEPEST = 8;

const isText: Check = (value) => typeof value === "string";
const isLine: Check = (value) =>
  typeof value === "string" && value.length <= LIMITS.lineLength && !/[\r\n]/.test(value);
const isGpio: Check = (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 27;
const isFraction: Check = (value) => typeof value === "number" && value >= 0 && value <= 1;
const oneOf = (...choices: unknown[]): Check => choices.includes.bind(choices);

function isValue(value: unknown, depth = 0): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null) return value !== undefined;
  return depth < DEEPEST && Object.values(value).every((each) => isValue(each, depth + 1));
}

const SHAPES: Record<PageMessage["type"], Record<string, Check>> = {
  set: { part: isText, value: isValue },
  hold: { part: isText, value: (value) => value === undefined || isValue(value) },
  release: { part: isText },
  alive: {},
  type: { part: isText, line: isLine },
  restart: {},
  stop: {},
  open: { example: isText },
  save: {},
  pinMode: { gpio: isGpio, mode: oneOf("in", "out", "pwm"), pull: oneOf(undefined, "up", "down", "none") },
  pinLevel: { gpio: isGpio, level: oneOf(0, 1) },
  pinDuty: { gpio: isGpio, duty: isFraction },
};

/** `undefined` for anything that is not exactly one of the page's messages. */
export function readMessage(text: string): PageMessage | undefined {
  let message: Record<string, unknown>;
  try {
    message = Object(JSON.parse(text)) as typeof message;
  } catch {
    return undefined;
  }
  const { type, ...members } = message;
  if (typeof type !== "string" || !Object.hasOwn(SHAPES, type)) return undefined;
  const shape = SHAPES[type as PageMessage["type"]];
  const isSound =
    Object.keys(members).every((name) => Object.hasOwn(shape, name)) &&
    Object.entries(shape).every(([name, check]) => check(members[name]));
  return isSound ? (message as PageMessage) : undefined;
}
