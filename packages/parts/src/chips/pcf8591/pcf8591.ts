import { type Channel, defineChip, hex, whenReady } from "@pinflow/core";
import { badArgument, checkNumber, checkOptions } from "@pinflow/operators";
import { CHANNELS, FIRST_ADDRESS, FULL_SCALE, LAST_ADDRESS, SINGLE_ENDED } from "./registers.ts";

export interface Pcf8591Options {
  /** 0x48 to 0x4F, as set by the pins A0 to A2; 0x48 by default. */
  address?: number;
  /** 1 by default, which is the bus on header pins 3 and 5. */
  bus?: number;
  /** The reference voltage; 3.3 by default. */
  volts?: number;
}

/**
 * An 8-bit ADC with four channels, on I2C. Wire VCC to 3.3 V (never 5 V), GND to ground, SDA to header pin 3 and SCL
 * to header pin 5. Make it once, and hand `channel(0)` to `channel(3)` to the parts that are wired to it.
 */
export function pcf8591(options: Pcf8591Options = {}): { channel(index: number): Channel } {
  checkOptions("pcf8591", options, ["address", "bus", "volts"]);
  const { address = FIRST_ADDRESS, bus = 1, volts = 3.3 } = options;
  if (!(Number.isInteger(address) && address >= FIRST_ADDRESS && address <= LAST_ADDRESS)) {
    throw badArgument("pcf8591", "address", address, `one from ${hex(FIRST_ADDRESS)} to ${hex(LAST_ADDRESS)}`);
  }
  checkNumber("pcf8591", "bus", bus, { min: 0, whole: true });
  checkNumber("pcf8591", "volts", volts, { above: 0 });

  const chip = defineChip({
    kind: "pcf8591",
    needs: { i2c: { kind: "i2c", address, bus } },
    offers: { analogIn: CHANNELS },
    volts,
    open: ({ i2c }) => ({
      analogIn({ pin }) {
        const control = [SINGLE_ENDED | pin];
        // The first byte of a read is the conversion before this one, perhaps of another channel.
        return { volts, read: () => whenReady(i2c.transfer(control, 2), (bytes) => (bytes[1] as number) / FULL_SCALE) };
      },
    }),
  });
  return { channel: (index) => ({ sort: "channel", chip, index }) };
}
