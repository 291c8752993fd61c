import { InputError, log2, pow } from "@steadyshop/core";

export type Views = Uint8Array | Int32Array | Float32Array | Float64Array;

export interface ArrayType<View extends Views = Views> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

export const BYTES: ArrayType<Uint8Array> = Uint8Array;
export const INTS: ArrayType<Int32Array> = Int32Array;
export const FLOATS: ArrayType<Float32Array> = Float32Array;
export const REALS: ArrayType<Float64Array> = Float64Array;

/** Cuts the next array out of a job's shared buffer. */
export type Cut = <View extends Views>(type: ArrayType<View>, length: number) => View;

/** Every thread runs the same layout over the same buffer, and so sees the same arrays. */
export type Layout<Arrays> = (cut: Cut) => Arrays;

const MAX_BYTES = 2 ** 32;
/** Room for any job of a shop of usual size. Pages that are never touched cost no memory. */
const LEAST_BYTES = 2 ** 22;
const aligned = (bytes: number): number => Math.ceil(bytes / 64) * 64;

export function arraysIn<Arrays>(buffer: SharedArrayBuffer, from: number, layout: Layout<Arrays>): Arrays {
  let offset = from;
  return layout((type, length) => {
    const view = new type(buffer, offset, length);
    offset += aligned(view.byteLength);
    return view;
  });
}

export function bytesFor(layout: Layout<unknown>): number {
  let bytes = 0;
  layout((type, length) => {
    bytes += aligned(length * type.BYTES_PER_ELEMENT);
    return undefined as never;
  });
  return bytes;
}

/**
 * Lends shared buffers and takes them back. A shared buffer is freed only when every thread that saw it has collected
 * its garbage, which an idle worker may never do; reusing buffers keeps memory flat.
 */
export class Workspaces {
  private readonly spare: SharedArrayBuffer[] = [];

  /** A buffer of at least this size, with whatever its last user left in it. */
  borrow(bytes: number): SharedArrayBuffer {
    if (bytes > MAX_BYTES) throw new InputError("these settings need more than 4 GB of memory for this shop");
    const fit = this.spare.findIndex((buffer) => buffer.byteLength >= bytes);
    if (fit >= 0) return this.spare.splice(fit, 1)[0];
    // All spares are too small, and the new buffer will serve in their place.
    this.spare.length = 0;
    return new SharedArrayBuffer(pow(2, Math.ceil(log2(Math.max(bytes, LEAST_BYTES)))));
  }

  giveBack(buffer: SharedArrayBuffer): void {
    this.spare.push(buffer);
  }
}

/** Row `index` of an array that holds rows of `length` entries. */
export function rowOf<View extends Views>(rows: View, index: number, length: number): View {
  return rows.subarray(index * length, (index + 1) * length) as View;
}
