// Protobuf messages by field number, with no schema.
import type * as Wire from "@bufbuild/protobuf/wire";
import { loadLibrary } from "@pinflow/boards";

/** A number is a varint, and a field that is `undefined` is left out. Zeros are written. */
export interface Fields {
  readonly [number: number]: number | string | Uint8Array | Float | Fields | undefined;
}

const WIRE_TYPE = { varint: 0, bytes: 2, float: 5 } as const;

let library: typeof Wire | undefined;
export const wire = () => (library ??= loadLibrary("@bufbuild/protobuf/wire") as typeof Wire);

export class Float {
  constructor(readonly value: number) {}
}

export function packedFloats(values: readonly number[]): Uint8Array {
  return values.reduce((writer, value) => writer.float(value), new (wire().BinaryWriter)()).finish();
}

export function encode(fields: Fields): Uint8Array {
  const writer = new (wire().BinaryWriter)();
  for (const number of Object.keys(fields).map(Number)) {
    const value = fields[number];
    if (typeof value === "number") writer.tag(number, WIRE_TYPE.varint).uint32(value);
    else if (typeof value === "string") writer.tag(number, WIRE_TYPE.bytes).string(value);
    else if (value instanceof Float) writer.tag(number, WIRE_TYPE.float).float(value.value);
    else if (value) writer.tag(number, WIRE_TYPE.bytes).bytes(value instanceof Uint8Array ? value : encode(value));
  }
  return writer.finish();
}

/** A message that has come. Only the fields that are asked for are looked into, so unknown ones do no harm. */
export class Message {
  readonly #fields: { number: number; type: number; raw: Uint8Array }[] = [];

  constructor(bytes: Uint8Array = new Uint8Array()) {
    reading(bytes, (reader) => {
      while (reader.pos < reader.len) {
        const [number, type] = reader.tag();
        this.#fields.push({ number, type, raw: reader.skip(type, number) });
      }
    });
  }

  get numbers(): number[] {
    return this.#fields.map(({ number }) => number);
  }

  uint(number: number): number | undefined {
    return this.#last(number, WIRE_TYPE.varint, (reader) => reader.uint32());
  }

  text(number: number): string | undefined {
    return this.#last(number, WIRE_TYPE.bytes, (reader) => reader.string());
  }

  message(number: number): Message | undefined {
    const bytes = this.#last(number, WIRE_TYPE.bytes, (reader) => reader.bytes());
    return bytes && new Message(bytes);
  }

  /** Packed or not, as protobuf asks of a reader. */
  floats(number: number): number[] {
    const values: number[] = [];
    for (const { type, raw } of this.#fields.filter((field) => field.number === number)) {
      if (type !== WIRE_TYPE.float && type !== WIRE_TYPE.bytes) throw malformed();
      reading(type === WIRE_TYPE.float ? raw : reading(raw, (reader) => reader.bytes()), (reader) => {
        while (reader.pos < reader.len) values.push(reader.float());
      });
    }
    return values;
  }

  #last<T>(number: number, type: number, read: (reader: Wire.BinaryReader) => T): T | undefined {
    const field = this.#fields.findLast((each) => each.number === number);
    if (field && field.type !== type) throw malformed();
    return field && reading(field.raw, read);
  }
}

function reading<T>(bytes: Uint8Array, read: (reader: Wire.BinaryReader) => T): T {
  const reader = new (wire().BinaryReader)(bytes);
  try {
    return read(reader);
  } catch (cause) {
    throw malformed(cause);
  }
}

export function malformed(cause?: unknown): Error {
  return new Error("the daemon sent a malformed message", { cause });
}
