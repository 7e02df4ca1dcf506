// From the 74HC595 datasheet.

export const PINS_PER_CHIP = 8;

/** Its set-up times and pulse widths are 125 ns at the most, even on 2 V. */
export const SETTLE_MICROS = 1;
