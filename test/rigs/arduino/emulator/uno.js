// An Uno's ATmega328P, with a probe on each pin. All its times are the chip's own, so the host's load changes none.
import * as avr from "avr8js";

const HZ = 16_000_000;
const CYCLES_PER_MS = HZ / 1000;
/** Longer than a servo's period. */
const STEADY_CYCLES = 25 * CYCLES_PER_MS;
const LONGEST_HISTORY = 1000;
const STATES = { [avr.PinState.Low]: 0, [avr.PinState.High]: 1, [avr.PinState.InputPullUp]: "pulled up" };

function flashOf(hex) {
  const flash = new Uint8Array(32 * 1024);
  for (const line of hex.split("\n")) {
    const record = Buffer.from(line.trim().slice(1), "hex");
    if (record[3] === 0) flash.set(record.subarray(4, -1), record.readUInt16BE(1));
  }
  return new Uint16Array(flash.buffer);
}

/**
 * avr8js 0.21 forgets a byte that has just come in when the firmware writes to UCSR0A or UCSR0B, which it does for each
 * byte that it sends. On the chip, RXC stays set until the byte is read.
 */
function keepReceivedBytes(cpu, usart) {
  for (const register of [avr.usart0Config.UCSRA, avr.usart0Config.UCSRB]) {
    const write = cpu.writeHooks[register];
    cpu.writeHooks[register] = (...args) => {
      const isUnread = cpu.data[usart.RXC.flagRegister] & usart.RXC.flagMask;
      const result = write(...args);
      if (isUnread) cpu.setInterruptFlag(usart.RXC);
      return result;
    };
  }
}

export class Uno {
  /** Bytes on their way to the chip, and from it. */
  incoming = [];
  outgoing = [];

  constructor(hex) {
    const cpu = (this.cpu = new avr.CPU(flashOf(hex), 2048));
    const [d, b, c] = [avr.portDConfig, avr.portBConfig, avr.portCConfig].map((each) => new avr.AVRIOPort(cpu, each));
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
    this.adc = new avr.AVRADC(cpu, avr.adcConfig);
    this.usart = new avr.AVRUSART(cpu, avr.usart0Config, HZ);
    keepReceivedBytes(cpu, this.usart);
    this.usart.onByteTransmit = (byte) => this.outgoing.push(byte);
    this.usart.onRxComplete = () => this.#feed();

    const pinsOf = (port, length) => {
      const pins = Array.from({ length }, (_, bit) => ({ port, bit, driven: null, edges: [], history: [null] }));
      port.addListener(() => pins.forEach((pin) => this.#probe(pin)));
      return pins;
    };
    this.pins = [...pinsOf(d, 8), ...pinsOf(b, 6), ...pinsOf(c, 6)];
  }

  runOneMs() {
    const { cpu } = this;
    this.#feed();
    for (const end = cpu.cycles + CYCLES_PER_MS; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);
  }

  drive(index, level) {
    this.pins[index].driven = level;
    this.#probe(this.pins[index]);
  }

  /** 0, 1, `{ hz, duty }`, `null` if the chip does not drive it, or "changing". */
  signal(index) {
    const { edges, port, bit } = this.pins[index];
    const state = STATES[port.pinState(bit)];
    if (typeof state !== "number") return null;
    if (this.cpu.cycles - (edges.at(-1) ?? -Infinity) > STEADY_CYCLES) return state;
    const [first, second, third] = edges;
    if (!(third - first < STEADY_CYCLES)) return "changing";
    return { hz: HZ / (third - first), duty: (state === 1 ? second - first : third - second) / (third - first) };
  }

  /** Each state that a pin has been in since this was last asked: 0, 1, "pulled up", or `null` for floating. */
  takeHistory(index) {
    const { history } = this.pins[index];
    return history.splice(0, Infinity, this.pins[index].state ?? null);
  }

  #feed() {
    if (this.incoming.length > 0 && this.usart.writeByte(this.incoming[0])) this.incoming.shift();
  }

  #probe(pin) {
    const state = STATES[pin.port.pinState(pin.bit)] ?? null;
    // The emulator's pull-ups do not raise a pin by themselves.
    pin.port.setPin(pin.bit, (pin.driven ?? Number(state === "pulled up")) === 1);
    if (state === (pin.state ?? null)) return;
    pin.state = state;
    pin.edges = [...pin.edges.slice(-2), this.cpu.cycles];
    if (pin.history.length < LONGEST_HISTORY) pin.history.push(state);
  }
}
