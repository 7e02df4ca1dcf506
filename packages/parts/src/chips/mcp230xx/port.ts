import { type Claim, type Eventually, isInputClaim, type Level, pullOf, whenReady } from "@pinflow/core";
import type { RegisterBus } from "../support/register-bus.ts";
import * as MCP from "./registers.ts";

/** The chip's one or two ports, as one word with a bit for each pin. */
export class Port {
  /** The pins that the circuit reads. */
  inputs = 0;
  readonly #settings: number;
  #latch = 0;
  #directions = 0xffff;

  constructor(
    private readonly bus: RegisterBus,
    /** In bytes: 1 or 2. */
    private readonly width: number,
  ) {
    // INT is active high, against a pull-up at the other end. So a chip that is unplugged or reset asks for attention.
    this.#settings = MCP.INTERRUPT_HIGH | (width > 1 ? MCP.MIRROR : 0);
  }

  /** Brings a chip in any state to rest. Pins that the circuit does not use become inputs, as at power-up. */
  async start(claims: readonly Claim[], { interrupts }: { interrupts: boolean }): Promise<void> {
    const maskOf = (has: (claim: Claim) => boolean) =>
      claims.reduce((mask, claim) => ("pin" in claim && has(claim) ? mask | (1 << claim.pin) : mask), 0);
    const outputs = maskOf(({ kind }) => kind === "digitalOut");
    const openDrains = maskOf(({ kind }) => kind === "openDrain");
    const restingHigh = maskOf((claim) => claim.kind === "digitalOut" && claim.rest === 1);
    const pulledUp = maskOf((claim) => isInputClaim(claim) && pullOf(claim) === "up");
    this.inputs = maskOf(isInputClaim);

    // An MCP23017 left with BANK = 1 has IOCON where an MCP23008 does. Otherwise that is GPINTENB, which is set below.
    if (this.width > 1) await this.bus.write(MCP.IOCON, this.#settings);
    await this.bus.write(MCP.IOCON * this.width, this.#settings);

    // Levels before directions, so that nothing blips. Other pins may still be driven, and keep their level till let go.
    const [latch = 0] = await this.#read(MCP.OLAT, 1);
    this.#latch = (latch & ~outputs & ~openDrains) | restingHigh;
    this.#directions &= ~outputs;
    await this.#write(MCP.OLAT, this.#latch);
    await this.#write(MCP.GPPU, pulledUp);
    await this.#write(MCP.IODIR, this.#directions);
    await this.#write(MCP.IPOL, 0);
    await this.#write(MCP.INTCON, 0);
    await this.#write(MCP.GPINTEN, interrupts ? this.inputs : 0);
  }

  drive(pin: number, level: Level): void {
    this.#latch = withBit(this.#latch, pin, level);
    this.#setByteOf(pin, MCP.OLAT, this.#latch);
  }

  /** An open drain's latch stays low, and its direction does the work. */
  release(pin: number, level: Level): void {
    this.#directions = withBit(this.#directions, pin, level);
    this.#setByteOf(pin, MCP.IODIR, this.#directions);
  }

  levels(): Eventually<number> {
    return whenReady(this.#read(MCP.GPIO, 1), ([levels = 0]) => levels);
  }

  /** The levels now, and those that a port held on to when it interrupted. `held` has all the bits of such ports. */
  history(): Eventually<{ held: number; captured: number; levels: number }> {
    return whenReady(this.#read(MCP.INTF, 3), ([flags = 0, captured = 0, levels = 0]) => ({
      held: (flags & 0x00ff ? 0x00ff : 0) | (flags & 0xff00 ? 0xff00 : 0),
      captured,
      levels,
    }));
  }

  /** False once a dip in its supply has reset it. */
  isSetUp(): Eventually<boolean> {
    return whenReady(this.bus.read(MCP.IOCON * this.width, 1), ([settings]) => settings === this.#settings);
  }

  #read(register: number, words: number): Eventually<number[]> {
    const { width } = this;
    return whenReady(this.bus.read(register * width, words * width), (bytes) =>
      Array.from({ length: words }, (_, word) =>
        bytes.subarray(word * width, (word + 1) * width).reduceRight((sum, byte) => (sum << 8) | byte, 0),
      ),
    );
  }

  #write(register: number, word: number): Eventually<unknown> {
    return this.bus.write(register * this.width, ...[word & 0xff, word >> 8].slice(0, this.width));
  }

  #setByteOf(pin: number, register: number, word: number): void {
    const byte = Math.floor(pin / MCP.PINS_PER_PORT);
    this.bus.set(register * this.width + byte, [(word >> (8 * byte)) & 0xff]);
  }
}

function withBit(word: number, bit: number, level: Level): number {
  return level ? word | (1 << bit) : word & ~(1 << bit);
}
