import { assert, assertEquals, assertThrows } from "@std/assert";
import { blocking, pastLineBuffer, sinkFor } from "../../lib/cli/descriptors.ts";
import { withProperty } from "../support/engine.ts";
import { bytesOf } from "../support/inputs.ts";
import { Random } from "../support/random.ts";

const notReady = () => Object.assign(new Error("not ready"), { name: "WouldBlock" });

/** Runs `work`, and calls `onPause` in place of each of its pauses. */
const withPauses = (onPause: () => void, work: () => void) =>
  withProperty(Atomics, "wait", { value: onPause }, work);

Deno.test("a transfer is repeated after a pause only if the descriptor is not ready", () => {
  const outcome = (...errors: object[]) => {
    let pauses = 0, count;
    withPauses(() => pauses++, () => {
      count = blocking(() => {
        if (errors.length > 0) throw Object.assign(new Error("failed"), errors.shift());
        return 7;
      });
    });
    return [count, pauses];
  };
  assertEquals(outcome(), [7, 0]);
  assertEquals(outcome({ code: "EAGAIN" }, { name: "WouldBlock" }), [7, 2]);
  assertEquals(outcome({ code: "EOF" }), [0, 0]);
  assertThrows(() => outcome({ code: "EIO" }), Error, "failed");
});

Deno.test("standard error gets every byte, however few a write takes", () => {
  const writes: number[][] = [];
  const value = (bytes: Uint8Array) => writes[writes.push([...bytes.subarray(0, 2)]) - 1]!.length;
  withProperty(Deno.stderr, "writeSync", { value }, () => sinkFor(2)(Uint8Array.of(1, 2, 3, 4, 5)));
  assertEquals(writes, [[1, 2], [3, 4], [5]]);
});

/**
 * A model of Deno's standard output: a line buffer of 1,024 bytes, which each write flushes, before
 * a descriptor that has `room` for so many bytes. It takes `atomic` bytes all or not at all.
 */
class StandardOutput {
  arrived = "";
  room = Infinity;
  writes = 0;
  #buffer = "";

  constructor(readonly atomic: number) {}

  #send(text: string): number {
    if (this.room < (text.length <= this.atomic ? text.length : 1)) throw notReady();
    const taken = text.slice(0, this.room);
    this.arrived += taken;
    this.room -= taken.length;
    return taken.length;
  }

  #flush(): void {
    while (this.#buffer !== "") this.#buffer = this.#buffer.slice(this.#send(this.#buffer));
  }

  write = (bytes: Uint8Array): number => {
    const text = new TextDecoder().decode(bytes), lines = text.lastIndexOf("\n") + 1;
    this.writes++;
    this.#flush();
    const sent = lines > 0 || text.length >= 1024
      ? this.#send(text.slice(0, lines || Infinity))
      : 0;
    if (lines > 0 || sent === 0) this.#buffer = text.slice(sent, sent + 1024);
    const taken = sent + this.#buffer.length;
    this.#flush();
    return taken;
  };
}

Deno.test("a slow pipe, socket or terminal gets each byte once", () => {
  const descriptors = {
    "pipe": { atomic: 4096, singly: false, atOnce: 4096 },
    "network socket": { atomic: 0, singly: false, atOnce: 1024 },
    "terminal": { atomic: 0, singly: true, atOnce: 1024 },
  };
  const lengths = [0, 0, 1, 30, 30, 1023, 1024, 1025, 5000];
  for (const [name, { atomic, singly, atOnce }] of Object.entries(descriptors)) {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed), output = new StandardOutput(atomic);
      const lines = [..."abcdefgh"].map((letter) => letter.repeat(random.pick(lengths)));
      const sink = pastLineBuffer(output.write, singly, atOnce), text = lines.join("\n");
      const drain = () => output.room += random.pick(lengths);
      output.room = random.pick(lengths);
      withPauses(drain, () => sink(bytesOf(text)));
      assert(output.arrived === text, `${name}, seed ${seed}`);
    }
  }
});

Deno.test("a pipe that is ready gets many lines, or 64 KiB of one line, at each write", () => {
  const writesFor = (text: string) => {
    const output = new StandardOutput(4096);
    pastLineBuffer(output.write, false, 4096)(bytesOf(text));
    assert(output.arrived === text);
    return output.writes;
  };
  assertEquals([writesFor("1234567\n".repeat(2048)), writesFor("x".repeat(3 * 65_536))], [4, 3]);
});

Deno.test("a descriptor that has once been not ready gets each line feed by itself", () => {
  // A network socket may take a part of several lines, and a write cannot tell how much that was.
  const output = new StandardOutput(1), pieces: string[] = [];
  const write = (bytes: Uint8Array) => {
    pieces.push(new TextDecoder().decode(bytes));
    return output.write(bytes);
  };
  const sink = pastLineBuffer(write, false, 1024);
  output.room = 0;
  withPauses(() => output.room = Infinity, () => sink(bytesOf("a\n")));
  pieces.length = 0;
  sink(bytesOf("b\nc\n"));
  assertEquals([pieces, output.arrived], [["b", "\n", "c", "\n"], "a\nb\nc\n"]);
});
