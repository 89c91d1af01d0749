/** The `"select"` format: the values that any of some paths match, in the document's order. */

import type { Grammar } from "../../decode/grammar.ts";
import { DocumentReader, type Frame, type Skimmed } from "./document_reader.ts";
import {
  isSelected,
  leadsOn,
  type Match,
  matchAt,
  NO_MATCH,
  pickInside,
  type Selected,
} from "./select_paths.ts";
import { Skimmer } from "./skimmer.ts";
import { NOTHING } from "./window.ts";

/** What is known of an open container. */
interface Container {
  match: Match;
  /** The window's `progress` before which a run of its members has been declined. */
  declinedUntil: number;
}

export class SelectReader extends DocumentReader<Container> {
  readonly #root: Match;
  /** The position of the value in hand. */
  #match = NO_MATCH;
  /** Reads the last value again, for the longer paths that lead into it. */
  #inner: SelectReader | undefined;
  #skimmer: Skimmer | undefined;
  /** The matches of the last run that are yet to be given, last first. */
  #found: Selected[] = [];

  constructor(root: Match) {
    super();
    this.#root = root;
  }

  /** A reader whose whole input is `text`. */
  static over(text: string, root: Match): SelectReader {
    const reader = new SelectReader(root);
    reader.window.inbox.feed(text);
    reader.window.inbox.end();
    return reader;
  }

  override read(grammar: Grammar): unknown {
    for (;;) {
      const within = this.#inner ? this.#inner.read(grammar) : NOTHING;
      if (within !== NOTHING) return within;
      this.#inner = undefined;
      if (this.#found.length > 0) return this.#found.pop();
      const value = super.read(grammar);
      if (value === NOTHING) return NOTHING;
      if (this.#found.length === 0) return this.#selected(value);
    }
  }

  #selected(value: unknown): Selected {
    const { patterns, path, depth } = this.#match;
    if (leadsOn(this.#match) && /^[[{]/.test(this.lastValueText)) {
      const longer = patterns.filter(({ length }) => length > depth);
      this.#inner = SelectReader.over(this.lastValueText, { ...this.#match, patterns: longer });
      this.#inner.outerKey = this.nearestKey;
    }
    return { path, value };
  }

  protected takes(): boolean {
    const parent = this.frames.at(-1);
    this.#match = parent === undefined ? this.#root : matchAt(parent.info.match, parent.key);
    return isSelected(this.#match);
  }

  protected infoFor(): Container {
    return { match: this.#match, declinedUntil: 0 };
  }

  protected override skim(frame: Frame<Container>, grammar: Grammar): Skimmed {
    const { window } = this;
    const { info, seen } = frame;
    if (window.progress < info.declinedUntil || !Skimmer.suits(grammar)) return "declined";
    this.#skimmer ??= new Skimmer(grammar);
    const skimmer = this.#skimmer;
    const found: Selected[] = [];
    const { members, end } = skimmer.read(window, frame.isArray, this.frames.length);
    const keys = seen && members && !frame.isArray ? Object.keys(members) : [];
    const isRead = members !== undefined && !keys.some((key) => seen!.has(key)) &&
      (info.match === NO_MATCH || pickInside(members, info.match, found, frame.key as number));
    if (!isRead) {
      if (members !== undefined) skimmer.noteWaste(end - window.index);
      info.declinedUntil = window.progress + end - window.index;
      return "declined";
    }
    for (const key of keys) seen!.add(key);
    if (frame.isArray) (frame.key as number) += (members as unknown[]).length - 1;
    window.index = end;
    window.consume();
    this.#found = found.reverse();
    return found.length > 0 ? "found" : "passed";
  }
}
