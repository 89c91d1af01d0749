/** The `"partial"` format: one document's value so far, each time that its input runs out. */

import * as Advice from "../../errors/advice.ts";
import { APOSTROPHE, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../../text/chars.ts";
import { tooLarge } from "../../decode/fault.ts";
import type { Grammar } from "../../decode/grammar.ts";
import type { Parser } from "../../decode/parser.ts";
import { locate, START } from "../../decode/position.ts";
import { DocumentReader } from "./document_reader.ts";
import { Draft } from "./draft.ts";
import { OpenString } from "./open_string.ts";
import { NOTHING } from "./window.ts";

// Each value that is given costs a copy of the open containers, measured by `Draft.copyCost`. The
// input earns credit, and a value is left out if the credit does not cover its cost. That keeps the
// time linear. More credit would leave fewer values out of a wide document, but would make it
// slower. The first credit is enough for any short document.
const FIRST_CREDIT = 1_048_576;
const CREDIT_A_CHUNK = 512;
const CREDIT_A_BYTE = 32;

export class PartialReader extends DocumentReader<void> {
  /** What follows the document gets `fromJson`'s own advice. */
  protected override readonly onSeveralValues = Advice.SEVERAL_VALUES;
  readonly #draft = new Draft();
  /** The value in hand, if it is a string that goes on in a later chunk. */
  #string: OpenString | undefined;
  /** Whether the value in hand is a string that may be shown before it ends. */
  #isShowable = false;
  #chunks = 0;
  #spent = 0;

  constructor() {
    super();
    this.window.countsSize = true;
  }

  override read(grammar: Grammar): unknown {
    const draft = this.#draft;
    try {
      for (;;) {
        const value = super.read(grammar);
        if (value === NOTHING) break;
        this.#finish(value);
      }
    } finally {
      this.#checkSize(grammar.settings.maxSize);
    }
    this.#chunks++;
    if (!draft.hasChanged) return NOTHING;
    const credit = FIRST_CREDIT + CREDIT_A_CHUNK * this.#chunks +
      CREDIT_A_BYTE * this.window.totalSize;
    const cost = draft.copyCost;
    if (this.#spent + cost > credit) return NOTHING;
    this.#spent += cost;
    return draft.give();
  }

  /** As in `fromJson`, the limit is on the whole text, and comes before any other fault in it. */
  #checkSize(maxSize: number): void {
    if (maxSize === 0 || this.window.totalSize <= maxSize) return;
    throw locate(tooLarge(0, maxSize), "", START, "string");
  }

  get #key(): string | number {
    return this.frames.at(-1)?.key ?? "";
  }

  #finish(value: unknown): void {
    const shown = this.#string?.shown;
    this.#string = undefined;
    this.#isShowable = false;
    if (shown === undefined) this.#draft.add(this.#key, value);
    else if ((value as string).length > shown.length) this.#draft.replace(this.#key, value);
  }

  protected takes(unit: number, { settings }: Grammar): boolean {
    const isAllowedHere = settings.allowNonref || this.frames.length > 0;
    this.#isShowable = (unit === QUOTE || unit === APOSTROPHE) && isAllowedHere;
    if (unit !== OPEN_BRACKET && unit !== OPEN_BRACE) return true;
    this.#draft.open(this.#key, unit === OPEN_BRACKET);
    return false;
  }

  protected infoFor(): void {}

  protected override meetEnd(): void {
    this.#draft.close();
  }

  protected override meetUnfinished({ settings }: Grammar): void {
    const { text, start } = this.window;
    if (!this.#isShowable || start === text.length) return;
    const before = this.#string?.shown.length;
    this.#string ??= new OpenString(settings);
    const string = this.#string;
    string.add(text.slice(start));
    if (before === undefined) this.#draft.add(this.#key, string.shown);
    else if (string.shown.length > before) this.#draft.replace(this.#key, string.shown);
  }

  /**
   * Goes on from where the parser has stopped. What is left of the token is then reported as
   * `fromJson` reports it.
   */
  protected override followParser(parser: Parser): void {
    this.window.index = parser.index;
  }
}
