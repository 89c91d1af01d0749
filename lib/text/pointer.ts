/** JSON Pointers (RFC 6901). */

/** What a pointer gains by going through `key`. */
export function pointerStep(key: string | number): string {
  return "/" + (typeof key === "number" ? key : key.replaceAll("~", "~0").replaceAll("/", "~1"));
}

/** The pointer that leads through `keys`. */
export function formatPointer(keys: readonly (string | number)[]): string {
  return keys.map(pointerStep).join("");
}

/** The keys that `pointer` leads through, or `undefined` if it is not a JSON Pointer. */
export function parsePointer(pointer: string): string[] | undefined {
  if (/^[^/]|~(?![01])/.test(pointer)) return undefined;
  return pointer.split("/").slice(1).map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}
