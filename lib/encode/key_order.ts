/** Sorting keys by code point, as Perl does. The engine's own order is by UTF-16 code unit. */

/** Up to this many keys, insertion beats the set-up of any other method. */
const FEW_KEYS = 24;
/** Keys that agree this far are left to comparison, which bounds the recursion. */
const MAX_RADIX_DEPTH = 64;
/** A bucket for keys that have ended, one for each ASCII character, and one for all the others. */
const BUCKETS = 130;

/** Compares two keys that agree before `from`. */
function compare(a: string, b: string, from: number): number {
  const length = Math.min(a.length, b.length);
  let i = from;
  while (i < length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  if (i === length) return a.length - b.length;
  // The first code point that differs may have begun with the lead surrogate that both share.
  const earlier = i > 0 ? a.codePointAt(i - 1)! - b.codePointAt(i - 1)! : 0;
  return earlier || a.codePointAt(i)! - b.codePointAt(i)!;
}

function sortByComparison(keys: string[], start: number, end: number, from: number): void {
  if (end - start > FEW_KEYS) {
    // The engine's order is nearly ours, and leaves the comparison little to do.
    const sorted = keys.slice(start, end).sort().sort((a, b) => compare(a, b, from));
    sorted.forEach((key, i) => keys[start + i] = key);
    return;
  }
  for (let i = start + 1; i < end; i++) {
    const key = keys[i]!;
    let j = i;
    for (; j > start && compare(keys[j - 1]!, key, from) > 0; j--) keys[j] = keys[j - 1]!;
    keys[j] = key;
  }
}

function bucketOf(key: string, at: number): number {
  return at < key.length ? Math.min(key.charCodeAt(at) + 1, BUCKETS - 1) : 0;
}

/** A radix sort of keys that agree before `at`. On a dictionary it beats the engine's sort. */
function sortRange(keys: string[], start: number, end: number, at: number): void {
  if (end - start <= FEW_KEYS || at > MAX_RADIX_DEPTH) {
    return sortByComparison(keys, start, end, at);
  }
  const next: number[] = new Array(BUCKETS).fill(0);
  for (let i = start; i < end; i++) next[bucketOf(keys[i]!, at)]!++;
  const shared = next[bucketOf(keys[start]!, at)] === end - start;
  let place = start;
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    const count = next[bucket]!;
    next[bucket] = shared ? place + count : place;
    place += count;
  }
  if (!shared) {
    for (const key of keys.slice(start, end)) {
      const bucket = bucketOf(key, at);
      keys[next[bucket]!] = key;
      next[bucket]!++;
    }
  }
  // Each entry is now the end of its bucket.
  for (let bucket = 1; bucket < BUCKETS - 1; bucket++) {
    if (next[bucket]! - next[bucket - 1]! > 1) {
      sortRange(keys, next[bucket - 1]!, next[bucket]!, at + 1);
    }
  }
  sortByComparison(keys, next[BUCKETS - 2]!, end, at);
}

/** Sorts `keys`, which are all different, in place. */
export function sortByCodePoint(keys: string[]): void {
  if (!isSorted(keys)) sortRange(keys, 0, keys.length, 0);
}

/** Whether `keys` are in order already. */
function isSorted(keys: readonly string[]): boolean {
  return keys.every((key, i) => i === 0 || compare(keys[i - 1]!, key, 0) < 0);
}
