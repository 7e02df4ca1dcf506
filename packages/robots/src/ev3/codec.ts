// The EV3's direct commands, as bytes.
import { littleEndian, notAReply, withLength } from "../mindstorms/bytes.ts";
import { COMMAND, REPLY } from "./protocol.ts";

/** A constant, or a parameter that is already encoded. */
type Parameter = number | readonly number[];

const FORM = { oneByte: 0x81, twoBytes: 0x82, fourBytes: 0x83, global: 0x60 };

export function operation(opcode: number, ...parameters: Parameter[]): number[] {
  return [opcode, ...parameters.flatMap((each) => (typeof each === "number" ? constant(each) : each))];
}

/** A whole number, in the shortest form that holds it. */
function constant(value: number): number[] {
  const size = Math.abs(value);
  if (size <= 31) return [value & 0x3f];
  if (size <= 127) return [FORM.oneByte, ...littleEndian(value, 1)];
  if (size <= 32_767) return [FORM.twoBytes, ...littleEndian(value, 2)];
  return [FORM.fourBytes, ...littleEndian(value, 4)];
}

/** Where in the reply's data a result is to go: an offset of 31 at most. */
export function resultAt(offset: number): number[] {
  return [FORM.global + offset];
}

export function command(
  counter: number,
  operations: readonly (readonly number[])[],
  { resultBytes = 0, wantsReply = true } = {},
): Uint8Array {
  const type = wantsReply ? COMMAND.reply : COMMAND.noReply;
  return Uint8Array.from(
    withLength([...littleEndian(counter, 2), type, ...littleEndian(resultBytes, 2), ...operations.flat()]),
  );
}

/** `reply` is without its length. */
export function readReply(reply: Buffer): { counter: number; isRefusal: boolean; data: Buffer } {
  const type = reply[2];
  if (type !== REPLY.done && type !== REPLY.refused) throw notAReply(reply);
  return { counter: reply.readUInt16LE(0), isRefusal: type === REPLY.refused, data: reply.subarray(3) };
}
