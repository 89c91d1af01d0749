/**
 * Reads one document of any size, and gives the values in it that a subclass takes.
 *
 * Everything around those is checked a token at a time, by the rules that the parser follows too,
 * and is dropped.
 */

import * as Advice from "../../errors/advice.ts";
import * as Char from "../../text/chars.ts";
import { type Fault, noValue, unexpected } from "../../decode/fault.ts";
import type { Grammar } from "../../decode/grammar.ts";
import type { Expecting } from "../../decode/hints.ts";
import { allowsTrailingComma, checkDepth, checkKey, opensString } from "../../decode/rules.ts";
import type { KnownAdvice } from "../../errors/explanation.ts";
import type { Reader } from "./reader.ts";
import { TokenReader } from "./token_reader.ts";
import { NOTHING } from "./window.ts";

/** An open container. */
export interface Frame<Info> {
  isArray: boolean;
  /** The key or index of the member in hand. */
  key: string | number;
  /** The container's own key, if it is an object's member. */
  ownKey: string | undefined;
  /** The key that the container stands under, directly or in arrays. */
  outerKey: string | undefined;
  /** The keys so far, where duplicates are refused. */
  seen: Set<string> | undefined;
  /** What the subclass knows of it. */
  info: Info;
}

/**
 * The result of `skim`. It has `"found"` values to give, has `"passed"` over members that give
 * none, or has `"declined"` to read them.
 */
export type Skimmed = "found" | "passed" | "declined";

/** The key of the member in hand, if the container is an object. */
function keyIn(frame: Frame<unknown> | undefined): string | undefined {
  return frame === undefined || frame.isArray ? undefined : frame.key as string;
}

export abstract class DocumentReader<Info> extends TokenReader implements Reader {
  protected readonly frames: Frame<Info>[] = [];
  /** The advice if another value follows the document. */
  protected readonly onSeveralValues: KnownAdvice = Advice.CONCATENATED;
  /** The key that this document stands under, if it is a part of another. */
  protected outerKey: string | undefined;
  /** What comes next. */
  #expecting: Expecting = "start";
  /** Whether a closing bracket may come in place of a value or a key. */
  #mayClose = false;
  /** Whether the value in hand is one to give. */
  #taken = false;

  /** Whether to give the value that begins with `unit`. If not, a container is entered. */
  protected abstract takes(unit: number, grammar: Grammar): boolean;
  /** What the subclass wants to remember about the container that is being entered. */
  protected abstract infoFor(): Info;
  /** Is called for each key, before `frame.key` is set to it. It may throw. */
  protected meetKey(_frame: Frame<Info>, _key: string): void {}
  /** Is called at the end of each container. It may throw. */
  protected meetEnd(_frame: Frame<Info>): void {}
  /**
   * Is called where a member begins, and may consume several members at once. If it has `"found"`
   * values, `read` returns so that the subclass can give them.
   */
  protected skim(_frame: Frame<Info>, _grammar: Grammar): Skimmed {
    return "declined";
  }

  read(grammar: Grammar): unknown {
    for (;;) {
      if (!this.scanner.inValue) {
        const unit = this.peek(grammar);
        if (unit === NOTHING || (unit === Char.END && this.#expecting === "end")) return NOTHING;
        const skimmed = this.#isAtMember ? this.skim(this.frames.at(-1)!, grammar) : "declined";
        if (skimmed !== "declined") this.#afterValue();
        if (skimmed === "found") return undefined;
        if (skimmed === "passed") continue;
        const wasPunctuation = this.#punctuation(unit, grammar);
        if (wasPunctuation) continue;
      }
      if (this.#expecting === "key" || this.#expecting === "firstKey") {
        const hasArrived = this.#key(grammar);
        if (hasArrived) continue;
        return NOTHING;
      }
      const numberType = grammar.numberTypes?.get(this.nearestKey!);
      const ownKey = keyIn(this.frames.at(-1));
      const value = this.value(grammar, this.frames.length, this.#taken, ownKey, numberType);
      if (value === NOTHING) return NOTHING;
      this.#afterValue();
      if (this.#taken) return value;
    }
  }

  /** The key that the value in hand stands under, directly or in arrays. */
  protected get nearestKey(): string | undefined {
    const frame = this.frames.at(-1);
    if (frame === undefined) return this.outerKey;
    return keyIn(frame) ?? frame.outerKey;
  }

  get #isAtMember(): boolean {
    const expecting = this.#expecting;
    return expecting === "item" || expecting === "key" || expecting === "firstKey" ||
      (expecting === "value" && this.#mayClose);
  }

  /**
   * Consumes `unit` if it is a bracket, a comma or a colon that this reader follows. It returns
   * `false` if a key or a value begins there instead.
   */
  #punctuation(unit: number, grammar: Grammar): boolean {
    const expecting = this.#expecting;
    const frame = this.frames.at(-1);
    const afterMember = expecting === "inArray" || expecting === "inObject";
    const closer = frame?.isArray ? Char.CLOSE_BRACKET : Char.CLOSE_BRACE;
    if (frame && unit === closer && (afterMember || this.#mayClose)) {
      this.meetEnd(frame);
      this.frames.pop();
      this.#afterValue();
    } else if (unit === Char.COMMA && afterMember) {
      if (expecting === "inArray") (frame!.key as number)++;
      this.#expect(
        expecting === "inArray" ? "item" : "key",
        allowsTrailingComma(grammar.settings),
      );
    } else if (unit === Char.COLON && expecting === "colon") {
      this.#expect("value", false);
    } else if (
      afterMember || expecting === "colon" || expecting === "end" || !this.#begins(unit, grammar)
    ) {
      throw this.#unexpected(unit, grammar);
    } else if (expecting === "key" || expecting === "firstKey") {
      return false;
    } else {
      this.#taken = this.takes(unit, grammar);
      if (this.#taken || (unit !== Char.OPEN_BRACKET && unit !== Char.OPEN_BRACE)) return false;
      this.#enter(unit === Char.OPEN_BRACKET, grammar);
    }
    this.step();
    return true;
  }

  #unexpected(unit: number, { settings }: Grammar): Fault {
    const { text, index } = this.window;
    const expecting = this.#expecting;
    if (expecting === "start" && unit === Char.END) return noValue(index, this.scanner.commented);
    const fault = unexpected(text, index, expecting, settings);
    fault.onSeveralValues = this.onSeveralValues;
    return fault;
  }

  /** Whether `unit` could begin a key or a value; the parser has the last word on keys. */
  #begins(unit: number, { settings }: Grammar): boolean {
    if (this.#expecting === "key" || this.#expecting === "firstKey") return unit !== Char.END;
    // The parser has the advice for `NaN` and `Infinity`, which JSON5 would accept as items.
    const mayBeNotFinite = settings.json5 || this.frames.length > 0;
    return opensString(unit, settings) || Char.isDigit(unit) ||
      "[{-tfn".includes(String.fromCharCode(unit)) ||
      ("IN".includes(String.fromCharCode(unit)) && mayBeNotFinite) ||
      ((unit === Char.PLUS || unit === Char.DOT) && settings.json5) ||
      (unit === Char.OPEN_PAREN && settings.allowTags);
  }

  #enter(isArray: boolean, { settings }: Grammar): void {
    checkDepth(this.frames.length + 1, this.window.index, settings);
    this.frames.push({
      isArray,
      key: 0,
      ownKey: keyIn(this.frames.at(-1)),
      outerKey: this.nearestKey,
      seen: settings.allowDupkeys ? undefined : new Set(),
      info: this.infoFor(),
    });
    this.#expect(isArray ? "value" : "firstKey", true);
  }

  #key(grammar: Grammar): boolean {
    const key = this.key(grammar, this.#expecting);
    if (key === NOTHING) return false;
    const frame = this.frames.at(-1)!;
    const isRepeated = frame.seen?.has(key) === true;
    checkKey(key, this.window.start, frame.ownKey, isRepeated, grammar.settings);
    this.meetKey(frame, key);
    frame.seen?.add(key);
    frame.key = key;
    this.skip();
    this.#expect("colon", false);
    return true;
  }

  #afterValue(): void {
    const frame = this.frames.at(-1);
    this.#expect(!frame ? "end" : frame.isArray ? "inArray" : "inObject", false);
  }

  #expect(expecting: Expecting, mayClose: boolean): void {
    this.#expecting = expecting;
    this.#mayClose = mayClose;
  }
}
