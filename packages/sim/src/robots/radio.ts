import type { Connection, ModelContext } from "@pinflow/core";

interface End {
  heard?: (bytes: Uint8Array) => void;
  lost?: (cause: unknown) => void;
  isClosed?: boolean;
}

/** The two ends of a link in memory. Each message arrives whole and in order, `delay()` ms after it was sent. */
export function radio({ after }: ModelContext, delay: () => number): [Connection, Connection] {
  const connection = (near: End, far: End): Connection => ({
    send(bytes) {
      const copy = Uint8Array.from(bytes);
      if (!near.isClosed) after(delay(), () => far.isClosed || far.heard?.(copy));
    },
    listen: (heard, lost) => void Object.assign(near, { heard, lost }),
    close() {
      near.isClosed = true;
      after(delay(), () => far.isClosed || far.lost?.(new Error("the far end hung up")));
    },
  });
  const [a, b]: [End, End] = [{}, {}];
  return [connection(a, b), connection(b, a)];
}
