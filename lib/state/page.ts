/** Reading state in the page, as its elements arrive. */

import { PART_ATTRIBUTE } from "./format.ts";
import { type ReadStateOptions, stateReader } from "./reader.ts";

/** The little of the DOM that is used here, so that servers need none of its types. */
interface Page {
  document: {
    readyState: string;
    querySelectorAll(selector: string): Iterable<Script>;
    addEventListener(type: string, listener: () => void): void;
  };
  MutationObserver: new (listener: () => void) => {
    observe(target: object, options: object): void;
    disconnect(): void;
  };
}

interface Script {
  id: string;
  textContent: string;
  getAttribute(name: string): string | null;
}

type Settle = (value: unknown) => void;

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
  const scripts = (): Script[] => [...document.querySelectorAll('script[type="application/json"]')];
  const first = scripts().find((script) => script.id === id);
  if (!first) throw new TypeError(`No JSON <script> has the id "${id}"`);
  const waiting = new Map<unknown, [reject: Settle, resolve: Settle]>(), done = new Set<Script>();
  const read = stateReader(options, (number) => {
    const promise = new Promise((resolve, reject) => waiting.set(number, [reject, resolve]));
    // The page may get round to this promise later, or never.
    promise.catch(() => {});
    return promise;
  });
  const state = read(first.textContent)[1];
  if (waiting.size === 0) return state;

  const observer = new MutationObserver(look);
  function look(): void {
    try {
      for (const script of waiting.size > 0 ? scripts() : []) {
        if (script.getAttribute(PART_ATTRIBUTE) !== id || done.has(script)) continue;
        // The network may cut an element anywhere. Only a whole one ends in a line feed.
        if (!script.textContent.endsWith("\n")) break;
        const [, value, , number, fulfilled] = read(script.textContent, 2);
        done.add(script);
        waiting.get(number)?.[fulfilled ? 1 : 0](value);
        waiting.delete(number);
      }
      if (document.readyState !== "loading") throw new Error("The page ended before this arrived");
    } catch (error) {
      for (const [reject] of waiting.values()) reject(error);
      waiting.clear();
    }
    if (waiting.size === 0) observer.disconnect();
  }
  observer.observe(document, { childList: true, characterData: true, subtree: true });
  document.addEventListener("readystatechange", look);
  look();
  return state;
}
