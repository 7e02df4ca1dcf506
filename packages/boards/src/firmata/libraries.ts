// The little that is used of firmata-io.
import type { EventEmitter } from "node:events";
import type { IoPlugin } from "../johnny-five/io-plugin.ts";
import { loadLibrary } from "../load.ts";
import { type Binding, loadSerialBinding } from "../serial/binding.ts";

export type Firmata = Omit<Required<IoPlugin>, "on" | "pins"> &
  EventEmitter & {
    readonly pins: readonly { readonly supportedModes: number[]; readonly mode?: number; readonly state?: number }[];
    readonly version: { readonly major: number; readonly minor: number };
    readonly reportVersionTimeoutId: NodeJS.Timeout;
    reportAnalogPin(channel: number, isOn: 0 | 1): void;
  };

export interface Libraries {
  readonly binding: Binding;
  readonly Firmata: new (transport: EventEmitter, options: object) => Firmata;
}

export function loadLibraries(): Libraries {
  const binding = loadSerialBinding();
  const { Firmata } = loadLibrary("firmata-io") as Pick<Libraries, "Firmata">;
  loadLibrary("johnny-five");
  return { binding, Firmata };
}
