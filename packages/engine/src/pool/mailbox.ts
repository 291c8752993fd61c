import { deserialize, serialize } from "node:v8";

/** A job as it is posted. Its bulk data lies in the mailbox's workspace. */
export interface Message {
  readonly kind: string;
  readonly params: unknown;
  readonly deadline: number;
}

/** Odd while a job is open, and `RELEASED` once no more will come. */
const SERIAL = 0;
/** Threads that are looking at the workspace. */
const PRESENT = 1;
/** Counts whatever the main thread should wake for. */
const WAKE_UPS = 2;
const MESSAGE_BYTES = 3;
const RELEASED = -2;
const HEADER_BYTES = 64;

/**
 * A shared buffer through which one run hands job after job to the workers that serve it. A message to each worker
 * costs the main thread some 90 µs, which for jobs of milliseconds would cap the speed-up at about five.
 */
export class Mailbox {
  private readonly cells: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.cells = new Int32Array(buffer, 0, 4);
  }

  static encode(message: Message): Uint8Array {
    return serialize(message);
  }

  static workspaceAfter(messageBytes: number): number {
    return HEADER_BYTES * (1 + Math.ceil(messageBytes / HEADER_BYTES));
  }

  // The main thread's side.

  reset(): this {
    this.cells.fill(0);
    return this;
  }

  post(message: Uint8Array): void {
    new Uint8Array(this.buffer, HEADER_BYTES).set(message);
    this.cells[MESSAGE_BYTES] = message.length;
    Atomics.add(this.cells, SERIAL, 1);
    Atomics.notify(this.cells, SERIAL);
  }

  /** Lets no further thread in. Those that are `present` may still be writing. */
  close(): void {
    Atomics.add(this.cells, SERIAL, 1);
  }

  release(): void {
    Atomics.store(this.cells, SERIAL, RELEASED);
    Atomics.notify(this.cells, SERIAL);
  }

  get present(): number {
    return Atomics.load(this.cells, PRESENT);
  }

  /** Looks at `holds` whenever it is woken, and at least every so many milliseconds. */
  async until(holds: () => boolean, milliseconds: number): Promise<void> {
    for (let seen = Atomics.load(this.cells, WAKE_UPS); !holds(); seen = Atomics.load(this.cells, WAKE_UPS)) {
      await Atomics.waitAsync(this.cells, WAKE_UPS, seen, milliseconds).value;
    }
  }

  wakeMain(): void {
    Atomics.add(this.cells, WAKE_UPS, 1);
    Atomics.notify(this.cells, WAKE_UPS);
  }

  // A worker's side.

  /** Joins each job that is posted, until none has come for `timeout` milliseconds. */
  serve(timeout: number, join: (message: Message, workspace: number) => void): void {
    const { cells } = this;
    for (let joined = 0, serial = 0; serial !== RELEASED; ) {
      // Counted in before looking, so that the main thread cannot reuse the workspace between the look and the work.
      Atomics.add(cells, PRESENT, 1);
      serial = Atomics.load(cells, SERIAL);
      if (serial % 2 === 1 && serial !== joined) {
        joined = serial;
        const bytes = cells[MESSAGE_BYTES];
        join(deserialize(new Uint8Array(this.buffer, HEADER_BYTES, bytes).slice()), Mailbox.workspaceAfter(bytes));
      }
      if (Atomics.sub(cells, PRESENT, 1) === 1) this.wakeMain();
      if (serial !== RELEASED && Atomics.wait(cells, SERIAL, serial, timeout) === "timed-out") return;
    }
  }
}
