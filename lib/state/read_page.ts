/** Reading state in the page, as its elements arrive. */

import { PART_ATTRIBUTE } from "./format.ts";
import { PartsReader } from "./read_parts.ts";
import type { ReadStateOptions } from "./reader.ts";

/** The little of the DOM that is used here, so that servers need none of its types. */
interface Page {
  document: Node & {
    readyState: string;
    addEventListener(type: string, listener: () => void): void;
  };
  MutationObserver: new (listener: (changes: Change[]) => void) => {
    observe(target: object, options: object): void;
    takeRecords(): Change[];
    disconnect(): void;
  };
}

interface Change {
  addedNodes: Iterable<Node>;
}

/** Only elements and the document have the two methods. */
interface Node {
  id: string;
  textContent: string;
  getAttribute(name: string): string | null;
  matches?(selector: string): boolean;
  querySelectorAll?(selector: string): Iterable<Node>;
}

const JSON_SCRIPT = 'script[type="application/json"]';

function scriptsIn(node: Node): Node[] {
  return node.matches?.(JSON_SCRIPT) ? [node] : [...node.querySelectorAll?.(JSON_SCRIPT) ?? []];
}

/**
 * In a page, reads the state that `stateScriptTag` or `stateScriptStream` has written under `id`.
 * Call it from a script that comes after that element. Streamed promises settle as their elements
 * arrive, and reject if the page ends first.
 *
 * @example
 * ```ts ignore
 * import { readState } from "@json-xs/core/state";
 *
 * const { comments } = readState("state") as { comments: Promise<string[]> };
 * console.log(await comments);
 * ```
 *
 * @throws {TypeError} If the page has no JSON `<script>` with that `id`.
 * @throws {SyntaxError} If its text is not state.
 */
export function readState(id: string, options?: ReadStateOptions): unknown {
  const { document, MutationObserver } = globalThis as unknown as Page;
  const first = scriptsIn(document).find((script) => script.id === id);
  if (!first) throw new TypeError(`No JSON <script> has the id "${id}"`);
  const parts = new PartsReader(options), state = parts.readFirst(first.textContent);
  if (!parts.isWaiting) return state;

  /** The parts that have been found and not read, in the order of their arrival. */
  const unread = new Set<Node>(), observer = new MutationObserver(look);
  const watch = (node: Node): void =>
    observer.observe(node, { childList: true, characterData: true, subtree: true });

  // Only what has been added is searched, or each part would cost as much as the whole page.
  function look(changes: Change[]): void {
    try {
      for (
        const script of changes.flatMap(({ addedNodes }) => [...addedNodes]).flatMap(scriptsIn)
      ) {
        if (script.getAttribute(PART_ATTRIBUTE) === id) unread.add(script);
      }
      for (const script of unread) {
        // The network may cut an element anywhere. Only a whole one ends in a line feed.
        if (script.textContent.endsWith("\n")) {
          unread.delete(script);
          parts.readPart(script.textContent);
        } else {
          // The parser goes on filling it, even if a script takes it out of the page.
          watch(script);
        }
      }
      if (document.readyState !== "loading") throw new Error("The page ended before this arrived");
    } catch (error) {
      parts.rejectAll(error);
    }
    if (!parts.isWaiting) observer.disconnect();
  }
  watch(document);
  document.addEventListener("readystatechange", () => look(observer.takeRecords()));
  look([{ addedNodes: [document] }]);
  return state;
}
