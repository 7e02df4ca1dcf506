// From Aosong's DHT11 and AM2302 (DHT22) datasheets.
import type { Level } from "@pinflow/core";

export interface Climate {
  readonly celsius: number;
  /** Relative humidity, 0..1. */
  readonly humidity: number;
}

export type Bytes = readonly [number, number, number, number];

export interface Sensor {
  readonly kind: "dht11" | "dht22";
  /** How long the line is pulled low to ask for a reading. */
  readonly startMs: number;
  /** It must not be asked more often than this. */
  readonly restMs: number;
  read(bytes: Bytes): Climate;
}

export const DHT11: Sensor = {
  kind: "dht11",
  startMs: 20,
  restMs: 1000,
  read: ([humidity, humidityTenths, degrees, tenths]) => ({
    celsius: ((tenths & 0x80 ? -1 : 1) * (degrees * 10 + (tenths & 0x7f))) / 10 + 0,
    humidity: (humidity * 10 + humidityTenths) / 1000,
  }),
};

export const DHT22: Sensor = {
  kind: "dht22",
  startMs: 2,
  restMs: 2000,
  read([humidityHigh, humidityLow, high, low]) {
    const word = (high << 8) | low;
    // The datasheet's is a sign bit. Some sensors send two's complement, which sets the next bit too.
    const tenths = word & 0x4000 ? word - 0x10000 : word & 0x8000 ? 0x8000 - word : word;
    return { celsius: tenths / 10 + 0, humidity: ((humidityHigh << 8) | humidityLow) / 1000 };
  },
};

const BITS = 40;
/** A bit is about 50 µs low, then 26 µs high for a 0 or 70 µs for a 1. */
const MICROS = { zeroOrOne: 48, longestHigh: 110, longestLow: 130 };

/** Gathers the bits of one answer from its edges. It counts back from the end, as the first edges may be missed. */
export class FrameReader {
  #bits: number[] = [];
  #last: { level: Level; micros: number } | undefined;

  push(level: Level, micros: number): void {
    const last = this.#last;
    this.#last = { level, micros };
    const width = micros - (last?.micros ?? -Infinity);
    if (last?.level === level || width > (level === 0 ? MICROS.longestHigh : MICROS.longestLow)) this.#bits = [];
    else if (level === 0) this.#bits = [...this.#bits.slice(1 - BITS), Number(width > MICROS.zeroOrOne)];
  }

  /** The answer's four bytes; "garbled" if it is short or its sum is wrong. It starts afresh after this. */
  take(): Bytes | "garbled" | "nothing" {
    const bits = this.#bits.splice(0);
    if (bits.length < BITS) return bits.length > 1 ? "garbled" : "nothing";
    const byte = (index: number) => bits.slice(8 * index, 8 * index + 8).reduce((sum, bit) => 2 * sum + bit);
    const bytes = [byte(0), byte(1), byte(2), byte(3)] as const;
    const sum = bytes.reduce((total, each) => total + each);
    // All zeros have a right sum too, and are what a sensor sends before it has measured.
    return sum > 0 && sum % 256 === byte(4) ? bytes : "garbled";
  }
}
