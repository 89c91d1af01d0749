/**
 * The `"array"` format: the items of one array, which a path may find inside a document.
 *
 * Everything around the items is checked a token at a time and dropped, so it may be of any size.
 */

import * as Char from "../chars.ts";
import {
  advising,
  ALLOW_DUPKEYS,
  duplicateKey,
  Fault,
  noValue,
  type Place,
  SEVERAL_VALUES,
  tooDeep,
  unexpected,
} from "../decode/fault.ts";
import type { Grammar } from "../decode/grammar.ts";
import { formatPointer } from "../pointer.ts";
import { CONCATENATED, type Reader } from "./reader.ts";
import { TokenReader } from "./token_reader.ts";
import { NOTHING } from "./window.ts";

/** An open container. */
interface Frame {
  closer: number;
  /** Whether the path leads through or to it. */
  onPath: boolean;
  /** The key or index of the member in hand. */
  key: string | number;
  /** The keys so far, where duplicates are refused. */
  seen: Set<string> | undefined;
}

export class ArrayReader extends TokenReader implements Reader {
  readonly #path: readonly string[];
  readonly #frames: Frame[] = [];
  /** What comes next. */
  #place: Place = "start";
  /** Whether a closing bracket may come in place of a value or a key. */
  #mayClose = false;
  /** How many containers along the path have been entered. */
  #entered = 0;

  constructor(path: readonly string[]) {
    super();
    this.#path = path;
  }

  read(grammar: Grammar): unknown {
    for (;;) {
      if (!this.inValue) {
        const unit = this.peek(grammar);
        if (unit === NOTHING || (unit === Char.END && this.#place === "end")) return NOTHING;
        if (this.#punctuation(unit, grammar)) continue;
      }
      if (this.#place === "key" || this.#place === "firstKey") {
        if (this.#key(grammar)) continue;
        return NOTHING;
      }
      const isItem = this.#inTarget();
      const value = this.value(grammar, this.#frames.length);
      if (value === NOTHING) return NOTHING;
      this.#afterValue();
      if (isItem) return value;
    }
  }

  /** Takes `unit` if it is a bracket, comma or colon of ours; if not, a key or a value begins. */
  #punctuation(unit: number, grammar: Grammar): boolean {
    const place = this.#place;
    const frame = this.#frames.at(-1);
    const afterMember = place === "inArray" || place === "inObject";
    if (unit === frame?.closer && (afterMember || this.#mayClose)) {
      if (frame.onPath && this.#entered <= this.#path.length) throw this.#noArray("nothing there");
      this.#frames.pop();
      this.#afterValue();
    } else if (unit === Char.COMMA && afterMember) {
      if (place === "inArray") (frame!.key as number)++;
      this.#expect(place === "inArray" ? "item" : "key", grammar.settings.relaxed);
    } else if (unit === Char.COLON && place === "colon") {
      this.#expect("value", false);
    } else if (
      afterMember || place === "colon" || place === "end" || !this.#begins(unit, grammar)
    ) {
      throw this.#unexpected(unit, grammar);
    } else if (place === "key" || place === "firstKey" || this.#inTarget()) {
      return false;
    } else if (!this.#enter(unit, grammar)) {
      return false;
    }
    this.step();
    return true;
  }

  #unexpected(unit: number, { settings }: Grammar): Fault {
    const { text, index } = this.window, place = this.#place;
    if (place === "start" && unit === Char.END) return noValue(index, this.commented);
    const fault = unexpected(text, index, place, settings);
    return fault.detail.endsWith(SEVERAL_VALUES) ? advising(fault, CONCATENATED) : fault;
  }

  /** Whether `unit` could begin a key or a value; the parser has the last word on keys. */
  #begins(unit: number, { settings }: Grammar): boolean {
    if (this.#place === "key" || this.#place === "firstKey") return unit !== Char.END;
    return Char.isDigit(unit) || '[{"-tfnIN'.includes(String.fromCharCode(unit)) ||
      (unit === Char.APOSTROPHE && settings.allowSinglequote) ||
      (unit === Char.OPEN_PAREN && settings.allowTags);
  }

  /** Opens the container that `unit` begins, if it begins one. */
  #enter(unit: number, { settings }: Grammar): boolean {
    const depth = this.#frames.length;
    const parent = this.#frames.at(-1);
    const onPath = !parent || (parent.onPath && String(parent.key) === this.#path[depth - 1]);
    const isArray = unit === Char.OPEN_BRACKET;
    if (!isArray && unit !== Char.OPEN_BRACE) {
      if (!onPath) return false;
      throw this.#noArray(depth === this.#path.length ? "another type" : "nothing there");
    }
    if (onPath && !isArray && depth === this.#path.length) throw this.#noArray("an object");
    if (depth >= settings.maxDepth) throw tooDeep(this.window.index, settings.maxDepth);
    if (onPath) this.#entered++;
    const closer = isArray ? Char.CLOSE_BRACKET : Char.CLOSE_BRACE;
    this.#frames.push({
      closer,
      onPath,
      key: 0,
      seen: settings.allowDupkeys ? undefined : new Set(),
    });
    this.#expect(isArray ? "value" : "firstKey", true);
    return true;
  }

  #key(grammar: Grammar): boolean {
    const key = this.key(grammar, this.#place);
    if (key === NOTHING) return false;
    const depth = this.#frames.length;
    const frame = this.#frames[depth - 1]!;
    if (frame.seen?.has(key)) throw duplicateKey(this.window.start, key, ALLOW_DUPKEYS);
    if (frame.onPath && key === this.#path[depth - 1] && this.#entered > depth) {
      // The last one should win, but the first one's items are gone.
      throw duplicateKey(this.window.start, key, "; a path must lead to one array");
    }
    frame.seen?.add(key);
    frame.key = key;
    this.skip();
    this.#expect("colon", false);
    return true;
  }

  #inTarget(): boolean {
    return this.#frames.length > this.#path.length && this.#frames.at(-1)!.onPath;
  }

  #afterValue(): void {
    const closer = this.#frames.at(-1)?.closer;
    this.#expect(!closer ? "end" : closer === Char.CLOSE_BRACKET ? "inArray" : "inObject", false);
  }

  #expect(place: Place, mayClose: boolean): void {
    this.#place = place;
    this.#mayClose = mayClose;
  }

  #noArray(found: string): Fault {
    const where = this.#path.length > 0 ? ` under the path "${formatPointer(this.#path)}"` : "";
    let advice = where ? "a longer path finds" : "the path option finds";
    advice = found === "an object" ? `; ${advice} an array inside it` : "";
    const detail = `, found ${found}${advice}`;
    return new Fault("syntax", this.window.index, `expected an array${where}`, detail);
  }
}
