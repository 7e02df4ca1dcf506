// What `--map FROM=TO` can say: where a channel goes, and how its numbers are to be taken.
import { didYouMean, listOf, PinflowError, quote } from "@pinflow/operators";
import { badFile, badRow, type SourceRow, type Spelling } from "../row.ts";
import { clampNear, readNumber, readVolts } from "./cells.ts";
import { splitUnit, timeUnitOf, valueUnitOf } from "./header.ts";

/**
 * Where each channel of a file goes: `{ KEY: "GPIO23" }`. "AIN0/5V" gives its full scale, "GPIO23@1.5V" the threshold
 * between low and high, and "time/s" says that a column is the time, in seconds.
 */
export type ChannelMap = Readonly<Record<string, string>>;

export interface TimeColumn {
  readonly name: string;
  readonly unit: string;
}

export interface Route {
  readonly to: string;
  /** Gives the row's value as its target takes it. */
  convert?(row: SourceRow): string;
}

const timeUnitIn = (to: string) => (to.startsWith("time/") ? timeUnitOf(to.slice("time/".length)) : undefined);

export function timeColumnOf(map: ChannelMap): TimeColumn | undefined {
  return Object.entries(map).flatMap(([name, to]) => {
    const unit = timeUnitIn(to);
    return unit ? { name, unit } : [];
  })[0];
}

export function routesOf(map: ChannelMap, channels: readonly string[], spelling: Spelling, source: string) {
  const routes = new Map<string, Route>();
  for (const [from, to] of Object.entries(map)) {
    if (timeUnitIn(to)) continue;
    const lowered = [from, splitUnit(from, valueUnitOf).name].map((name) => name.toLowerCase());
    const channel =
      channels.find((name) => name === from) ?? channels.find((name) => lowered.includes(name.toLowerCase()));
    if (channel === undefined) {
      const remedy = `${didYouMean(from, channels)}It has ${listOf(channels.slice(0, 20).map(quote)) || "none"}.`;
      throw badFile(source, `has no channel ${quote(from)}.`, remedy);
    }
    routes.set(channel, routeOf(to, spelling, source));
  }
  return routes;
}

function routeOf(target: string, { hasDecimalCommas }: Spelling, source: string): Route {
  const [, to, sign, amount] = /^(.+)([/@])\s*([-+.\d][^/@]*)$/.exec(target) ?? [];
  if (to === undefined || amount === undefined) return { to: target };
  const limit = readVolts(amount) ?? readNumber(amount);
  if (limit === undefined || (sign === "/" && limit <= 0)) {
    const remedy = "Write a full scale like AIN0/3.3V or AIN0/1023, or a threshold like GPIO23@1.5V.";
    throw new PinflowError("BAD_SCENARIO", `Cannot map a channel to ${quote(target)}.`, remedy);
  }
  const convert = ({ part, value, line }: SourceRow) => {
    const refuse = (problem: string, remedy: string) =>
      badRow(source, line, `${quote(value)}, in the channel ${quote(part)}, ${problem}.`, remedy);
    const number = readVolts(String(value), hasDecimalCommas) ?? readNumber(String(value), hasDecimalCommas);
    if (number === undefined) throw refuse("is not a number", "Mend it, or leave the cell empty.");
    if (sign === "@") return number >= limit ? "1" : "0";
    const fraction = clampNear(number / limit);
    if (fraction === undefined) throw refuse(`is well outside 0 to ${amount}`, "Check the full scale in the map.");
    return String(fraction);
  };
  return { to: to.trim(), convert };
}
