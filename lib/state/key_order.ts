/**
 * Notices when a minifier or a store has changed the order of the keys in state.
 *
 * Objects are numbered in the order of the text, so after such a change a reference would lead to
 * another object. The writer and the reader therefore both compute a hash of that order, and a text
 * with a reference or a promise carries the writer's hash in its marker.
 */

/** What stands before the hash in a marker. */
export const HASH_SIGN = ":";

/** The parameters of the 32-bit FNV-1a hash. */
const OFFSET_BASIS = 0x811c9dc5;
const PRIME = 0x01000193;

/** Is shown each array and object in the order of the text, and says whether to look inside it. */
type Visitor = (container: object) => "enter" | "leave";

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/**
 * The hash of all the texts of one state so far, since a later text may refer to an earlier one.
 */
export class KeyOrder {
  #hash: number | undefined;

  /** Goes on from the hash that `earlier` has, and leaves that as it is. */
  constructor(earlier?: KeyOrder) {
    this.#hash = earlier && earlier.#hash;
  }

  /** How a marker ends that carries the hash. It is empty while no order has mattered. */
  get suffix(): string {
    return this.#hash === undefined ? "" : HASH_SIGN + (this.#hash >>> 0).toString(36);
  }

  /** Adds the JSON data of a text. Only the keys that hold an array or an object affect numbers. */
  add(data: unknown, visit?: Visitor): void {
    if (!isObject(data)) return;
    const action = visit?.(data);
    if (action === "leave") return;
    if (Array.isArray(data)) this.#addItems(data, visit);
    else this.#addMembers(data, visit);
  }

  #addItems(array: unknown[], visit: Visitor | undefined): void {
    for (let i = 0; i < array.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      const item = Array.prototype.at.call(array, i);
      if (isObject(item)) this.add(item, visit);
    }
  }

  #addMembers(object: Record<string, unknown>, visit: Visitor | undefined): void {
    // A key's place matters only beside another, so each key waits until the next one is found.
    let waiting: string | undefined;
    let hasSeveral = false;
    for (const key in object) {
      if (!isObject(object[key]) || !Object.hasOwn(object, key)) continue;
      if (waiting !== undefined) {
        hasSeveral = true;
        this.#addKey(waiting);
        this.add(object[waiting], visit);
      }
      waiting = key;
    }
    if (waiting === undefined) return;
    if (hasSeveral) this.#addKey(waiting);
    this.add(object[waiting], visit);
  }

  #addKey(key: string): void {
    let hash = Math.imul((this.#hash ?? OFFSET_BASIS) ^ key.length, PRIME);
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), PRIME);
    this.#hash = hash;
  }
}
