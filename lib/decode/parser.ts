/** The pure backend's parser, which defines what every text decodes to. */

import * as Char from "../chars.ts";
import { isStackOverflow } from "../errors.ts";
import { Refusal } from "../values/tags.ts";
import { detach } from "../text.ts";
import {
  ALLOW_DUPKEYS,
  duplicateKey,
  excerpt,
  expected,
  Fault,
  type Place,
  tooDeep,
} from "./fault.ts";
import type { Grammar } from "./grammar.ts";
import { Lexer } from "./lexer.ts";

/** The state of one parse. What is wrong with the text is thrown as a `Fault`. */
export class Parser extends Lexer {
  readonly #grammar: Grammar;
  #depth = 0;

  constructor(text: string, index: number, grammar: Grammar) {
    super(text, index, grammar.settings);
    this.#grammar = grammar;
  }

  /** Reads one value that stands inside `depth` containers, and stops right after it. */
  read(depth: number): unknown {
    const first = this.peek();
    const start = this.index;
    let value: unknown;
    this.#depth = depth;
    try {
      value = this.#value(depth === 0 ? "start" : "value");
    } catch (error) {
      if (!isStackOverflow(error, this.#depth)) throw error;
      throw new Fault("depth", this.index, "expected nesting that the stack can hold");
    }
    if (depth > 0 || this.settings.allowNonref) return value;
    const container = first === Char.OPEN_BRACKET || first === Char.OPEN_BRACE ||
      first === Char.OPEN_PAREN;
    if (container && typeof value === "object" && value !== null) return value;
    const advice = "; the allowNonref option accepts any value";
    throw new Fault("nonref", start, "expected an array or an object", advice);
  }

  /** Insists that only whitespace and comments are left. */
  finish(): void {
    if (this.peek() !== Char.END) throw this.unexpected("end");
  }

  #value(place: Place): unknown {
    const unit = this.peek();
    if (this.isQuote(unit)) {
      return this.settings.shrink ? detach(this.string(unit)) : this.string(unit);
    }
    if (Char.isDigit(unit) || unit === Char.MINUS) return this.number();
    if (unit === Char.OPEN_BRACE) return this.#object();
    if (unit === Char.OPEN_BRACKET) return this.#array();
    const word = Char.literalFor(unit);
    if (word !== undefined) return this.literal(word);
    if (unit === Char.OPEN_PAREN && this.settings.allowTags) return this.#tagged();
    throw this.unexpected(place);
  }

  #array(): unknown[] {
    const array: unknown[] = [];
    if (this.#open(Char.CLOSE_BRACKET)) {
      do array.push(this.#value(array.length === 0 ? "value" : "item")); while (
        this.#next(Char.CLOSE_BRACKET, "inArray")
      );
    }
    return array;
  }

  #object(): unknown {
    const object: Record<string, unknown> = {};
    let place: Place = "firstKey";
    for (let more = this.#open(Char.CLOSE_BRACE); more; place = "key") {
      this.peek();
      const start = this.index;
      const key = this.key(place);
      if (!this.settings.allowDupkeys && Object.hasOwn(object, key)) {
        throw duplicateKey(start, key, ALLOW_DUPKEYS);
      }
      if (this.peek() !== Char.COLON) throw this.unexpected("colon");
      this.index++;
      define(object, key, this.#value("value"));
      more = this.#next(Char.CLOSE_BRACE, "inObject");
    }
    const { filter } = this.#grammar;
    return filter === undefined ? object : filter(object);
  }

  #tagged(): unknown {
    const start = this.index++;
    const quote = this.peek();
    if (!this.isQuote(quote)) throw expected(this.text, this.index, "the tag's name in quotes");
    const name = this.string(quote);
    if (this.peek() !== Char.CLOSE_PAREN) throw expected(this.text, this.index, '")"');
    this.index++;
    if (this.peek() !== Char.OPEN_BRACKET) throw expected(this.text, this.index, '"["');
    const tag = this.#grammar.tags.named(name);
    if (tag === undefined) {
      const detail = `, found ${excerpt(name)}; the tags option registers classes`;
      throw new Fault("tag", start, "expected a registered tag", detail);
    }
    const instance = tag.thaw(this.#array());
    if (instance instanceof Refusal) throw new Fault("tag", start, `expected ${instance.reason}`);
    return instance;
  }

  /** Steps into a container, and says whether it has a member. */
  #open(closer: number): boolean {
    const { maxDepth } = this.settings;
    if (++this.#depth > maxDepth) throw tooDeep(this.index, maxDepth);
    this.index++;
    return !this.#close(closer);
  }

  /** Steps past a member, and says whether there is another. */
  #next(closer: number, place: Place): boolean {
    if (this.peek() === Char.COMMA) {
      this.index++;
      return !(this.settings.relaxed && this.#close(closer));
    }
    if (this.#close(closer)) return false;
    throw this.unexpected(place);
  }

  /** Steps out of the container if it ends here. */
  #close(closer: number): boolean {
    if (this.peek() !== closer) return false;
    this.index++;
    this.#depth--;
    return true;
  }
}

/** Sets an own property, even where assignment would meet `__proto__` or a frozen prototype. */
function define(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype) {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, property);
  } else {
    object[key] = value;
  }
}
