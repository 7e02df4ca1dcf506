// The NXT's direct commands, as bytes.
import { littleEndian } from "../mindstorms/bytes.ts";
import { OP, TYPE } from "./protocol.ts";

export type Command = readonly [opcode: number, ...parameters: number[]];

export interface Output {
  readonly port: number;
  readonly power: number;
  readonly mode: number;
  readonly regulation: number;
  readonly turn: number;
  readonly runState: number;
  /** In degrees. */
  readonly limit: number;
}

export function telegram(command: Command, { wantsReply }: { wantsReply: boolean }): number[] {
  return [wantsReply ? TYPE.command : TYPE.noReply, ...command];
}

export function playTone(hertz: number, ms: number): Command {
  return [OP.playTone, ...littleEndian(hertz, 2), ...littleEndian(ms, 2)];
}

export function setOutput({ port, power, mode, regulation, turn, runState, limit }: Output): Command {
  return [OP.setOutput, port, power & 0xff, mode, regulation, turn & 0xff, runState, ...littleEndian(limit, 4)];
}

export function getOutput(port: number): Command {
  return [OP.getOutput, port];
}

/** Of the three counts in the reply to `getOutput`, the rotation count is the one that no move sets back. */
export function readOutput(reply: Buffer): { port: number; rotationCount: number } {
  return { port: reply.readUInt8(3), rotationCount: reply.readInt32LE(21) };
}
