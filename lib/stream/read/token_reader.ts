/** Reads a stream a token or a whole value at a time. */

import { END } from "../../text/chars.ts";
import { expected, tooLarge } from "../../decode/fault.ts";
import type { Expecting } from "../../decode/hints.ts";
import { commentEnd } from "../../decode/lexer.ts";
import type { Grammar } from "../../decode/grammar.ts";
import { Parser, withJson5Advice } from "../../decode/parser.ts";
import { readValue } from "../../decode/read_value.ts";
import type { NumberType } from "../../options/coder.ts";
import { detach } from "../../text/strings.ts";
import { exceedsSize } from "../../text/utf8.ts";
import { Scanner } from "./scanner.ts";
import { NOTHING, Window } from "./window.ts";

/** Each method returns `NOTHING` until enough has arrived, and throws a `Fault` for bad input. */
export class TokenReader {
  readonly window: Window = new Window();
  /** The text of what `value` last returned. */
  lastValueText = "";
  protected readonly scanner: Scanner = new Scanner();

  /**
   * Skips whitespace and comments, and returns the code unit after them, or `END`. In JSON5 a BOM
   * is whitespace too, unless the caller `wantsBom`.
   */
  peek({ settings }: Grammar, wantsBom = false): number | typeof NOTHING {
    const { window, scanner } = this;
    let found = scanner.skipGap(window, settings, wantsBom);
    while (!found) {
      const hasMore = window.refill(0);
      if (!hasMore) break;
      found = scanner.skipGap(window, settings, wantsBom);
    }
    if (!found && !window.atEnd) return NOTHING;
    if (scanner.afterSlash) {
      window.join();
      commentEnd(window.text, window.start); // Throws: this "/" begins no comment.
    }
    if (found) return window.text.charCodeAt(window.index);
    if (scanner.inOpenComment) throw expected("", 0, '"*/"');
    const bad = window.badBytesFault();
    if (bad) throw bad;
    return END;
  }

  /** Consumes the character that `peek` returned. */
  step(): void {
    this.window.index++;
    this.window.consume();
  }

  /**
   * The value that `peek` has found the start of, which stands inside `depth` containers. The
   * reviver sees it only if it is `wanted`. `ownKey` and `numberType` are those of a `ValueSpan`.
   */
  value(
    grammar: Grammar,
    depth: number,
    wanted: boolean,
    ownKey?: string,
    numberType?: NumberType,
  ): unknown {
    const token = this.#scan(grammar, depth, false);
    if (token === NOTHING) return NOTHING;
    const { window } = this;
    const { reviver } = grammar.settings;
    this.lastValueText = token;
    // The parser gets the character after the token too, to say what it found in a cut number.
    const { text, start } = window;
    const checkEnd = (parser: Parser): void => this.followParser(parser);
    let value: unknown;
    try {
      value = readValue(
        { token, text, start, depth, ownKey, numberType, checkEnd },
        grammar,
        wanted ? reviver : undefined,
      );
    } catch (thrown) {
      throw withJson5Advice(thrown, token, grammar);
    }
    this.skip();
    return value;
  }

  /** Goes on from where the parser has stopped. In JSON5, `1a` must not be read as two values. */
  protected followParser(parser: Parser): void {
    const { text, index } = this.window;
    if (parser.settings.json5 && parser.index < index) {
      throw expected(text, parser.index, "the end of the number");
    }
    this.window.index = parser.index;
  }

  /**
   * Is called when the token in hand goes on past the window's `text`, before that is set aside.
   */
  protected meetUnfinished(_grammar: Grammar): void {}

  /** The key that `peek` has found the start of. It stays in hand until `skip`. */
  key(grammar: Grammar, expecting: Expecting): string | typeof NOTHING {
    const token = this.#scan(grammar, 0, true);
    if (token === NOTHING) return NOTHING;
    const parser = new Parser(this.window.text, this.window.start, grammar);
    const key = parser.key(expecting);
    this.window.index = parser.index;
    return detach(key);
  }

  /** Consumes what has been scanned. */
  skip(): void {
    this.window.consume();
    this.scanner.dropValue();
  }

  /** Consumes the value at fault. A word goes whole, so that its tail is not read as a value. */
  skipFault(): void {
    const { window, scanner } = this;
    // The word `data:` has ended with its colon.
    const inWord = scanner.inValue
      ? scanner.inWord && window.text[window.index - 1] !== ":"
      : window.bad !== undefined;
    window.skipBadBytes();
    this.skip();
    if (inWord) scanner.dropWord(window);
  }

  /** Replaces the unconsumed text. */
  replace(text: string): void {
    this.scanner.dropValue();
    this.window.replace(text);
  }

  #scan(grammar: Grammar, depth: number, asKey: boolean): string | typeof NOTHING {
    const { window, scanner } = this;
    const { settings } = grammar;
    if (!scanner.inValue) scanner.begin(window, settings, asKey);
    for (;;) {
      const isWhole = scanner.scan(window, settings, settings.maxDepth - depth);
      if (isWhole) break;
      this.meetUnfinished(grammar);
      const hasMore = window.refill(settings.maxSize);
      if (hasMore) continue;
      if (window.atEnd) break;
      return NOTHING;
    }
    window.join();
    const token = window.text.slice(window.start, window.index);
    if (exceedsSize(token, settings.maxSize)) throw tooLarge(window.start, settings.maxSize);
    return token;
  }
}
