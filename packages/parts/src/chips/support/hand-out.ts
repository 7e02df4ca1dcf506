import type { Channel, Chip, Pin } from "@pinflow/core";

export interface Adc {
  channel(index: number): Channel;
}

export interface Expander {
  pin(index: number): Pin;
}

export function channelsOf(chip: Chip): Adc {
  return { channel: (index) => ({ sort: "channel", chip, index }) };
}

export function pinsOf(chip: Chip): Expander {
  return { pin: (index) => ({ sort: "pin", chip, index }) };
}
