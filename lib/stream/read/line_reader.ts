/** The `"lines"` format (JSON Lines): one value on each line that is not blank. */

import * as Advice from "../../errors/advice.ts";
import { BOM, END } from "../../text/chars.ts";
import { Fault, tooLarge } from "../../decode/fault.ts";
import type { Grammar } from "../../decode/grammar.ts";
import { Parser, withJson5Advice } from "../../decode/parser.ts";
import { readValue } from "../../decode/read_value.ts";
import type { JsonDecodeError } from "../../errors/errors.ts";
import { detach } from "../../text/strings.ts";
import { exceedsSize } from "../../text/utf8.ts";
import type { Reader } from "./reader.ts";
import { NOTHING, Window } from "./window.ts";

const BLANK = /* @__PURE__ */ Symbol("blank line");
/** `onError` gets this many code units of a bad line. */
const REPORTED_LENGTH = 4096;

export type LineErrorHandler = (error: JsonDecodeError, line: string) => void;

/** A fault in `line`, with the advice that fits this format. */
function inLine(fault: unknown, line: string, ended: boolean): unknown {
  if (!(fault instanceof Fault)) return fault;
  fault.onSeveralValues = line.includes("\r") ? Advice.BARE_RETURN : Advice.CONCATENATED;
  if (fault.code === "truncated" && ended) fault.advice.push(Advice.SPANNING_LINES);
  return fault;
}

export class LineReader implements Reader {
  readonly window: Window = new Window();
  lastValueText = "";
  readonly #onError: LineErrorHandler | undefined;
  /** Whether the rest of a bad line is being thrown away. */
  #discarding = false;
  /** That line's error and its text so far, until `onError` has been told. */
  #report: { error: JsonDecodeError; line: string } | undefined;

  constructor(onError: LineErrorHandler | undefined) {
    this.#onError = onError;
  }

  read(grammar: Grammar): unknown {
    for (;;) {
      if (this.#discarding) this.#discardLine();
      if (this.#discarding) return NOTHING;
      try {
        const value = this.#line(grammar);
        if (value !== BLANK) return value;
      } catch (thrown) {
        if (!(thrown instanceof Fault && this.#onError)) throw thrown;
        this.#discarding = true;
        this.#report = { error: this.window.toError(thrown) as JsonDecodeError, line: "" };
      }
    }
  }

  #line(grammar: Grammar): unknown {
    const { window } = this;
    const { maxSize } = grammar.settings;
    let ended = this.#toLineFeed();
    while (!ended) {
      // Four bytes are spare for a BOM and a carriage return, which are no part of the value.
      const hasMore = window.refill(maxSize, 4);
      if (!hasMore) break;
      ended = this.#toLineFeed();
    }
    if (!ended && !window.atEnd) return NOTHING;
    window.join();
    if (!ended && window.start === window.index && !window.bad) return NOTHING;
    const { text, start, index } = window;
    // Files that have been joined keep their BOMs.
    const hasBom = text.charCodeAt(start) === BOM;
    const returnLength = index > start && text[index - 1] === "\r" && !window.bad ? 1 : 0;
    if (exceedsSize(text.slice(hasBom ? start + 1 : start, index - returnLength), maxSize)) {
      throw tooLarge(start, maxSize);
    }
    if (hasBom) window.consumeBom();
    const end = window.index - returnLength;
    const value = this.#value(window.text.slice(0, end), window.start, ended, grammar);
    if (ended) window.index++;
    window.consume();
    return value;
  }

  /** The value of the line from `start` to the end of `text`, or `BLANK`. */
  #value(text: string, start: number, ended: boolean, grammar: Grammar): unknown {
    const line = text.slice(start);
    this.lastValueText = line;
    const { settings } = grammar;
    const isDamaged = !ended && this.window.bad;
    const checkEnd = (parser: Parser): void => {
      parser.finish();
      if (isDamaged) throw this.window.badBytesFault();
    };
    try {
      const parser = line[0] === "{" ? undefined : new Parser(text, start, grammar);
      if (parser?.peek() !== END) {
        const token = isDamaged ? undefined : line;
        return readValue({ token, text, start, depth: 0, checkEnd }, grammar, settings.reviver);
      }
      checkEnd(parser);
      return BLANK;
    } catch (thrown) {
      throw withJson5Advice(inLine(thrown, line, ended), line, grammar);
    }
  }

  /** Throws away as much of the bad line as has arrived. */
  #discardLine(): void {
    const { window } = this;
    for (let more = true; more;) {
      const ended = this.#toLineFeed();
      // One more unit shows that the line goes on, and another is spare for a BOM.
      this.#collect(window.head(REPORTED_LENGTH + 2), ended);
      window.consume();
      // Moving the origin up to here keeps the next error from counting the same lines again.
      window.dropConsumed();
      this.#discarding = !ended;
      if (ended) return;
      if (window.bad) this.#collect("\ufffd", false);
      window.skipBadBytes();
      more = window.refill(0) || window.bad !== undefined;
    }
    this.#collect("", window.inbox.ended);
  }

  /** Adds to the bad line's text, and reports the line once it has ended or is long enough. */
  #collect(text: string, ended: boolean): void {
    const report = this.#report;
    if (report === undefined) return;
    // A line that is too large is refused before its BOM has been consumed.
    const mayHaveBom = report.line === "" && report.error.code === "size";
    report.line += mayHaveBom ? text.replace(/^\ufeff/, "") : text;
    if (!ended && report.line.length <= REPORTED_LENGTH) return;
    this.#report = undefined;
    const onError = this.#onError!;
    onError(report.error, detach(report.line.replace(/\r$/, "").slice(0, REPORTED_LENGTH)));
  }

  /** Moves to the next line feed, or else to the end of the segment. */
  #toLineFeed(): boolean {
    const { window } = this;
    const index = window.text.indexOf("\n", window.index);
    window.index = index < 0 ? window.text.length : index;
    return index >= 0;
  }
}
