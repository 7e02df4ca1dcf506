// The ways that people and spreadsheets spell times, numbers and on/off. Each gives `undefined` for what it cannot read.

const MS_IN: Record<string, number> = {
  "": 1,
  us: 0.001,
  µs: 0.001,
  μs: 0.001,
  ms: 1,
  s: 1000,
  min: 60_000,
  m: 60_000,
  h: 3_600_000,
};
const ON = new Set(["1", "true", "on", "yes", "high", "pressed", "press", "down", "closed"]);
const OFF = new Set(["0", "false", "off", "no", "low", "released", "release", "up", "open"]);

export function readNumber(text: string, hasDecimalCommas = false): number | undefined {
  const plain = text.trim().replace("−", "-");
  // "1,500" may be one and a half, or fifteen hundred; so may "1.500" where the decimal mark is a comma.
  if ((hasDecimalCommas ? /^-?[1-9]\d{0,2}\.\d{3}$/ : /^-?[1-9]\d{0,2},\d{3}$/).test(plain)) return undefined;
  if (!/^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(plain)) return undefined;
  const number = Number(plain.replace(",", "."));
  return Number.isFinite(number) ? number + 0 : undefined;
}

/** A number, or a percentage. */
export function readFraction(text: string, hasDecimalCommas = false): number | undefined {
  const trimmed = text.trim();
  if (!trimmed.endsWith("%")) return readNumber(trimmed, hasDecimalCommas);
  const percent = readNumber(trimmed.slice(0, -1), hasDecimalCommas);
  return percent === undefined ? undefined : percent / 100;
}

/** Milliseconds from "250", "600ms", "1.5 s", "2min" or "1h". A bare number is in `bareUnit`. */
export function readTime(text: string, hasDecimalCommas = false, bareUnit = "ms"): number | undefined {
  const trimmed = text.trim().toLowerCase();
  const unit = Object.keys(MS_IN).reduce((best, each) =>
    trimmed.endsWith(each) && each.length > best.length ? each : best,
  );
  const number = readNumber(trimmed.slice(0, trimmed.length - unit.length), hasDecimalCommas);
  const scale = MS_IN[unit || bareUnit];
  if (number === undefined || number < 0 || scale === undefined) return undefined;
  return roundTime(number * scale);
}

/** To the nanosecond, which is finer than any recording and takes the floating-point dust off 1.1 s. */
export function roundTime(ms: number): number {
  return Math.round(ms * 1e6) / 1e6;
}

export function readSwitch(text: string): boolean | undefined {
  const word = String(readNumber(text) ?? text.trim().toLowerCase());
  return ON.has(word) ? true : OFF.has(word) ? false : undefined;
}

/** A pin's electrical level. "pressed" is not one: it may be either. */
export function readLevel(text: string): 0 | 1 | undefined {
  if (/^(press|releas|down|up|closed|open)/i.test(text.trim())) return undefined;
  const isHigh = readSwitch(text);
  return isHigh === undefined ? undefined : isHigh ? 1 : 0;
}

/** JSON where the cell is JSON, and otherwise the text itself. */
export function readJson(text: string): unknown {
  // An exception for each part's name would take most of the time that a long trace takes to read.
  if (!/^\s*([-\d"[{]|true|false|null)/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Text, which is in JSON's quotes where it would otherwise read as a number or a formula. */
export function readText(text: string): string {
  const value = readJson(text);
  return typeof value === "string" ? value : text;
}
