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
const OFFSET_BASIS = 0x811c9dc5, PRIME = 0x01000193;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/**
 * The hash of all the texts of one state so far, since a later text may refer to an earlier one.
 */
export class KeyOrder {
  #hash: number | undefined;

  /** How a marker ends that carries the hash. It is empty while no order has mattered. */
  get suffix(): string {
    return this.#hash === undefined ? "" : HASH_SIGN + (this.#hash >>> 0).toString(36);
  }

  /** Adds the JSON data of a text. Only the keys that hold an array or an object affect numbers. */
  add(data: unknown): void {
    if (!isObject(data)) return;
    if (Array.isArray(data)) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      for (let i = 0; i < data.length; i++) this.add(data.at(i));
      return;
    }
    const keys = Object.keys(data).filter((key) => isObject(data[key]));
    for (const key of keys) {
      if (keys.length > 1) this.#addKey(key);
      this.add(data[key]);
    }
  }

  #addKey(key: string): void {
    let hash = Math.imul((this.#hash ?? OFFSET_BASIS) ^ key.length, PRIME);
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), PRIME);
    this.#hash = hash;
  }
}
