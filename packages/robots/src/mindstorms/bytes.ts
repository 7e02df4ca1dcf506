// Both bricks send numbers lowest byte first, and put a length of two bytes before each message on a stream.

export function littleEndian(value: number, width: 1 | 2 | 4): number[] {
  return Array.from({ length: width }, (_, index) => (value >> (8 * index)) & 0xff);
}

export function withLength(message: readonly number[]): number[] {
  return [...littleEndian(message.length, 2), ...message];
}

export function hex(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}

const SHORTEST_REPLY = 3;
const JUNK_SHOWN = 8;

/**
 * Cuts a stream into replies, which `heard` gets without their lengths. All that comes before the bytes `first` is
 * dropped: it was meant for an earlier program, and may begin in the middle of a reply.
 */
export function replyReader(
  { first, longest }: { first: readonly number[]; longest: number },
  heard: (reply: Buffer) => void,
): (bytes: Uint8Array) => void {
  let held = Buffer.alloc(0);
  let isInStep = false;
  return (bytes) => {
    held = Buffer.concat([held, bytes]);
    if (!isInStep) {
      const start = held.indexOf(Uint8Array.from(first));
      isInStep = start >= 0;
      held = held.subarray(isInStep ? start : -first.length);
    }
    while (isInStep && held.length >= 2) {
      const length = held.readUInt16LE(0);
      if (length < SHORTEST_REPLY || length > longest) throw notAReply(held);
      if (held.length < 2 + length) return;
      const reply = held.subarray(2, 2 + length);
      held = held.subarray(2 + length);
      heard(reply);
    }
  };
}

export function notAReply(bytes: Uint8Array): Error {
  return new Error(`it sent bytes that are not the reply that was due: ${hex(bytes.subarray(0, JUNK_SHOWN))}`);
}
