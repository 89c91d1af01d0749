/** Finding the name that a misspelt one was meant to be. */

/** Names for the same thing, of which each function knows one. */
const SYNONYMS = [
  ["lines", "jsonl", "ndjson", "jsonlines"],
  ["canonical", "sortkeys"],
  ["space", "pretty"],
];

function letters(name: string): string {
  return String(name).replace(/[_-]/g, "").toLowerCase();
}

/** How many letters must be added, dropped, changed or swapped to turn `a` into `b`. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  for (let j = 1; j <= b.length; j++) {
    rows[0]![j] = j;
    for (let i = 1; i <= a.length; i++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i]![j] = Math.min(
        rows[i - 1]![j]! + 1,
        rows[i]![j - 1]! + 1,
        rows[i - 1]![j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
  }
  return rows[a.length]![b.length]!;
}

/** The end of a message that suggests the nearest of `names`, or `""` if none is near. */
export function suggestion(given: string, names: Iterable<string>): string {
  const typed = letters(given);
  const synonyms = SYNONYMS.find((group) => group.includes(typed));
  // One letter in four may be wrong. Any more, and the name was probably meant for something else.
  let nearest: string | undefined;
  let least = Math.max(1, typed.length >> 2) + 1;
  for (const name of names) {
    const edits = synonyms?.includes(letters(name))
      ? -1
      : distance(typed.slice(0, 99), letters(name));
    if (edits < least) [nearest, least] = [name, edits];
  }
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}
