/** The pure backend's parser, which defines what every text decodes to. */

import * as Advice from "../errors/advice.ts";
import * as Char from "../text/chars.ts";
import { BLAMELESS_DEPTH, isStackOverflow } from "../errors/errors.ts";
import { BadTag, thaw } from "../values/thawers.ts";
import { detach } from "../text/strings.ts";
import { excerpt, expected, Fault } from "./fault.ts";
import type { Grammar } from "./grammar.ts";
import type { Expecting } from "./hints.ts";
import { Lexer } from "./lexer.ts";
import type { Note } from "./reviver.ts";
import { allowsTrailingComma, checkDepth, checkKey, opensString } from "./rules.ts";

/** The state of one parse. What is wrong with the text is thrown as a `Fault`. */
export class Parser extends Lexer {
  readonly #grammar: Grammar;
  #depth = 0;
  /**
   * For a reviver's `source`: where the last value began and, if it was a container, the notes of
   * its members.
   */
  #start = 0;
  #members: Note["members"];
  /** For the reviver, the note of what `read` has returned. */
  note: Note | undefined;

  constructor(text: string, index: number, grammar: Grammar) {
    super(text, index, grammar.settings);
    this.#grammar = grammar;
  }

  /**
   * Reads one value that stands inside `depth` containers, and stops right after it. If it is an
   * object's member, `ownKey` is its key.
   */
  read(depth: number, ownKey?: string): unknown {
    const first = this.peek();
    const start = this.index;
    let value: unknown;
    this.#depth = depth;
    try {
      value = this.#value(depth === 0 ? "start" : "value", ownKey);
    } catch (error) {
      if (this.#depth <= BLAMELESS_DEPTH || !isStackOverflow(error)) throw error;
      throw new Fault("depth", this.index, "expected nesting that the stack can hold");
    }
    if (this.#grammar.keepsSources) this.note = this.#noteOf(value);
    if (depth > 0 || this.settings.allowNonref) return value;
    const container = first === Char.OPEN_BRACKET || first === Char.OPEN_BRACE ||
      first === Char.OPEN_PAREN;
    if (container && typeof value === "object" && value !== null) return value;
    throw new Fault("nonref", start, "expected an array or an object", undefined, [
      Advice.ALLOW_NONREF,
    ]);
  }

  /** Insists that only whitespace and comments are left. */
  finish(): void {
    if (this.peek() !== Char.END) throw this.unexpected("end");
  }

  #noteOf(value: unknown): Note {
    const members = this.#members;
    return {
      value,
      source: members ? undefined : this.text.slice(this.#start, this.index),
      members,
    };
  }

  #value(expecting: Expecting, ownKey?: string): unknown {
    const unit = this.peek();
    this.#start = this.index;
    this.#members = undefined;
    if (opensString(unit, this.settings)) {
      return this.settings.shrink ? detach(this.string(unit)) : this.string(unit);
    }
    if (!this.settings.json5 && (Char.isDigit(unit) || unit === Char.MINUS)) return this.number();
    if (unit === Char.OPEN_BRACE) return this.#object(ownKey);
    if (unit === Char.OPEN_BRACKET) return this.#array();
    const word = Char.literalFor(unit);
    if (word !== undefined) return this.literal(word);
    if (unit === Char.OPEN_PAREN && this.settings.allowTags) return this.#tagged();
    const number = this.settings.json5 ? this.json5Number() : undefined;
    if (number === undefined) throw this.unexpected(expecting);
    return number;
  }

  #array(): unknown[] {
    const array: unknown[] = [];
    const notes = this.#grammar.keepsSources ? new Map() : undefined;
    let more = this.#open(Char.CLOSE_BRACKET);
    while (more) {
      const value = this.#value(array.length === 0 ? "value" : "item");
      notes?.set(array.length, this.#noteOf(value));
      array.push(value);
      more = this.#next(Char.CLOSE_BRACKET, "inArray");
    }
    this.#members = notes;
    return array;
  }

  #object(ownKey: string | undefined): unknown {
    const object: Record<string, unknown> = {};
    const notes = this.#grammar.keepsSources ? new Map() : undefined;
    const { numberTypes } = this.#grammar;
    const outerType = this.numberType;
    let expecting: Expecting = "firstKey";
    for (let more = this.#open(Char.CLOSE_BRACE); more; expecting = "key") {
      this.peek();
      const start = this.index;
      const key = this.key(expecting);
      const isRepeated = !this.settings.allowDupkeys && Object.hasOwn(object, key);
      checkKey(key, start, ownKey, isRepeated, this.settings);
      if (this.peek() !== Char.COLON) throw this.unexpected("colon");
      this.index++;
      if (numberTypes !== undefined) this.numberType = numberTypes.get(key);
      const value = this.#value("value", key);
      define(object, key, value);
      notes?.set(key, this.#noteOf(value));
      more = this.#next(Char.CLOSE_BRACE, "inObject");
    }
    this.#members = notes;
    this.numberType = outerType;
    const { filter } = this.#grammar;
    return filter === undefined ? object : filter(object);
  }

  #tagged(): unknown {
    const start = this.index;
    this.index++;
    const quote = this.peek();
    if (!opensString(quote, this.settings)) {
      throw expected(this.text, this.index, "the tag's name in quotes");
    }
    const name = this.string(quote);
    if (this.peek() !== Char.CLOSE_PAREN) throw expected(this.text, this.index, '")"');
    this.index++;
    if (this.peek() !== Char.OPEN_BRACKET) throw expected(this.text, this.index, '"["');
    const tag = this.#grammar.tags!.get(name);
    if (tag === undefined) {
      throw new Fault("tag", start, "expected a registered tag", excerpt(name), [
        Advice.REGISTER_TAG,
      ]);
    }
    // A tag's values are its own, whichever key it stands under.
    const outerType = this.numberType;
    this.numberType = undefined;
    const instance = thaw(tag, this.#array());
    this.numberType = outerType;
    if (instance instanceof BadTag) throw new Fault("tag", start, `expected ${instance.reason}`);
    return instance;
  }

  /** Steps into a container, and says whether it has a member. */
  #open(closer: number): boolean {
    this.#depth++;
    checkDepth(this.#depth, this.index, this.settings);
    this.index++;
    if (this.peek() !== closer) return true;
    this.#close();
    return false;
  }

  /** Steps past a member, and says whether there is another. */
  #next(closer: number, expecting: Expecting): boolean {
    const unit = this.peek();
    if (unit === Char.COMMA) {
      this.index++;
      const isTrailing = allowsTrailingComma(this.settings) && this.peek() === closer;
      if (!isTrailing) return true;
    } else if (unit !== closer) {
      throw this.unexpected(expecting);
    }
    this.#close();
    return false;
  }

  /** Steps out of the container, whose closing bracket is next. */
  #close(): void {
    this.index++;
    this.#depth--;
  }
}

/** Sets an own property, even where assignment would meet `__proto__` or a frozen prototype. */
export function define(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype) {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, property);
  } else {
    object[key] = value;
  }
}

/**
 * Adds the advice to use `json5` to a syntax fault, if JSON5 would accept the `text`. Unless the
 * `whole` text must be one value, it is enough that the text begins with one. Any other `thrown` is
 * returned as it is.
 */
export function withJson5Advice(
  thrown: unknown,
  text: string,
  grammar: Grammar,
  whole = true,
): unknown {
  if (!(thrown instanceof Fault && thrown.code === "syntax") || grammar.settings.json5) {
    return thrown;
  }
  // The trial would accept a part of a document, since it does not know that part's own key.
  if (thrown.advice.includes(Advice.ALLOW_PROTO_KEYS)) return thrown;
  // The trial must run no callback.
  const settings = { ...grammar.settings, json5: true, allowSinglequote: true, allowTags: false };
  const parser = new Parser(text, 0, {
    ...grammar,
    settings,
    filter: undefined,
    keepsSources: false,
  });
  try {
    parser.read(0);
    if (whole) parser.finish();
  } catch {
    return thrown;
  }
  // JSON5 takes the "\p" of a path such as "d:\proj", but drops the backslash without a word.
  const unknownEscapes = text.slice(0, parser.index).replace(/\\["'\\/bfnrtu\n\r]/g, "");
  if (unknownEscapes.includes("\\")) return thrown;
  thrown.advice.push(Advice.USE_JSON5);
  return thrown;
}
