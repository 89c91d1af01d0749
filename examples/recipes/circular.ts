import { toJson } from "@json-xs/core";

export function forLog(data: unknown): string {
  // The objects that contain the current value, each before and after its `toJSON`.
  const around: { original: unknown; value: unknown }[] = [];
  return toJson(data, {
    convertBlessedUniversally: true,
    allowBlessed: true,
    allowUnknown: true,
    replacer(key, value) {
      if (typeof value !== "object" || value === null) return value;
      while (around.length > 0 && around.at(-1)!.value !== this) around.pop();
      const original = this[key];
      if (around.some((outer) => outer.original === original || outer.value === value)) {
        return "[Circular]";
      }
      around.push({ original, value });
      return value;
    },
  });
}
