/** Reads state in the page, and its promises' parts as their elements arrive. */

import { PART_ATTRIBUTE } from "../format.ts";
import { PartsReader } from "./parts.ts";
import type { ReadStateOptions } from "./reader.ts";
import { engineJson } from "../../text/engine_json.ts";

/** An element that holds state. Every DOM element fits this type, which needs no DOM library. */
export interface StateElement {
  /** The text of the state. */
  readonly textContent: string | null;
}

/** The little of the DOM that is used here, so that servers need none of its types. */
interface Page {
  document: PageNode & {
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
  addedNodes: Iterable<PageNode>;
}

/** A node of any kind. Only an element has `matches`, and a text has no `querySelectorAll`. */
interface PageNode {
  id: string;
  textContent: string;
  /** The element that has this shadow root. */
  host?: object;
  getAttribute(name: string): string | null;
  getRootNode(): PageNode;
  matches?(selector: string): boolean;
  querySelectorAll?(selector: string): Iterable<PageNode>;
}

const JSON_SCRIPT = 'script[type="application/json"]';

/**
 * The DOM's own member of a node. A page's `<form name="matches">` would otherwise take the place of
 * `document.matches`, and a form's fields do the same to the form.
 */
function builtIn<Node extends object, Name extends keyof Node>(node: Node, name: Name): Node[Name] {
  const member = node[name];
  return typeof member === "object" ? Reflect.get(Object.getPrototypeOf(node), name, node) : member;
}

function scriptsIn(node: PageNode): PageNode[] {
  if (builtIn(node, "matches")?.call(node, JSON_SCRIPT)) return [node];
  return [...builtIn(node, "querySelectorAll")?.call(node, JSON_SCRIPT) ?? []];
}

/** The last JSON script in the document that has the id. Turbo adds its new one after the old. */
function lastWithId(id: string): PageNode {
  const { document } = globalThis as unknown as Partial<Page>;
  if (document === undefined) {
    throw new TypeError("readState needs a page, so call it in the browser and not on the server");
  }
  const element = scriptsIn(document).filter((script) => script.id === id).pop();
  if (element !== undefined) return element;
  const advice = builtIn(document, "readyState") === "loading"
    ? "; the page is still loading, so put your script after the element"
    : "";
  throw new TypeError(`No JSON <script> has the id "${id}"${advice}`);
}

/**
 * The scripts among which a state's parts are. If other states share its id, they have the rest.
 */
function scriptsAround(element: PageNode): PageNode[] {
  const scripts = scriptsIn(element.getRootNode());
  const index = scripts.indexOf(element);
  const isNamesake = (script: PageNode): boolean => script !== element && script.id === element.id;
  const own = scripts.slice(0, index).some(isNamesake) ? scripts.slice(index) : scripts;
  const end = own.findIndex(isNamesake);
  return end < 0 ? own : own.slice(0, end);
}

/** Hands the parts of the state in `element` to `parts`, until none is awaited or the page ends. */
function followParts(element: PageNode, parts: PartsReader): void {
  const { document, MutationObserver } = globalThis as unknown as Page;
  /** The parts that have been found and not read, in the order of their arrival. */
  const unread = new Set<PageNode>();
  const observer = new MutationObserver(onChanges);
  const watch = (node: PageNode): void =>
    observer.observe(node, { childList: true, characterData: true, subtree: true });

  // Only what has been added is searched, or each part would cost as much as the whole page.
  function onChanges(changes: Change[]): void {
    read(changes.flatMap(({ addedNodes }) => [...addedNodes]).flatMap(scriptsIn));
  }

  function read(scripts: PageNode[]): void {
    const hasEnded = builtIn(document, "readyState") !== "loading";
    try {
      for (const script of scripts) {
        if (script.getAttribute(PART_ATTRIBUTE) === element.id) unread.add(script);
      }
      for (const script of unread) {
        if (hasArrived(script.textContent, hasEnded)) {
          unread.delete(script);
          parts.readPart(script.textContent);
        } else {
          // The parser goes on filling it, even if a script takes it out of the page.
          watch(script);
        }
      }
      if (hasEnded) throw new Error("The page ended before this arrived");
    } catch (error) {
      parts.rejectAll(error);
    }
    if (!parts.isWaiting) observer.disconnect();
  }

  const root = element.getRootNode();
  watch(document);
  // An observer of the page is not told what happens inside a shadow root.
  watch(root);
  builtIn(document, "addEventListener")
    .call(document, "readystatechange", () => onChanges(observer.takeRecords()));
  // The parts of state in a shadow root may follow its host, unless they are another state's.
  const outside = builtIn(root, "host") ? scriptsIn(document) : [];
  read([...scriptsAround(element), ...outside.some(({ id }) => id === element.id) ? [] : outside]);
}

/**
 * Whether all of a part has arrived, since the network may cut an element anywhere. A whole part
 * ends in a line feed. A minifier removes that, so once the page has ended it is enough to be JSON.
 */
function hasArrived(text: string, hasEnded: boolean): boolean {
  if (text.endsWith("\n")) return true;
  if (!hasEnded) return false;
  try {
    engineJson.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * In a page, reads the state that `stateScriptTag` or `stateScriptStream` has written. Give it the
 * element or its id. If several elements have that id, it reads the last one in the document.
 *
 * Call it from a script that comes after the element. Streamed promises settle as their parts
 * arrive, and reject if the page ends first. {@linkcode ReadStateOptions} describes the options.
 *
 * @example
 * ```ts ignore
 * import { readState } from "@json-xs/core/state";
 *
 * const { comments } = readState("state") as { comments: Promise<string[]> };
 * console.log(await comments);
 * ```
 *
 * @throws {TypeError} If there is no page, or the page has no JSON `<script>` with that id.
 * @throws {SyntaxError} If the text is not state, or something has changed the order of its keys.
 */
export function readState(source: string | StateElement, options?: ReadStateOptions): unknown;
/** Reads the state in the last element that has this id. */
// `Parameters<typeof readState>` takes the last overload, and released programs expect a string.
export function readState(id: string, options?: ReadStateOptions): unknown;
export function readState(source: string | StateElement, options?: ReadStateOptions): unknown {
  const element = typeof source === "string" ? lastWithId(source) : source as PageNode;
  if (typeof element?.textContent !== "string") {
    throw new TypeError(`readState takes an id or an element, not ${source}`);
  }
  const parts = new PartsReader(options);
  const state = parts.readFirst(element.textContent);
  if (parts.isWaiting) followParts(element, parts);
  return state;
}
