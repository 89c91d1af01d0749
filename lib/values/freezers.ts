/** From an instance to the name and the values of its tag. */

import { toBase64 } from "./base64.ts";
import { methodOf } from "./conversions.ts";
import { FREEZE, type TagClass, type TagFunctions, type Tags } from "./tag_types.ts";
import { isContainer, type Kind } from "./kinds.ts";
import { type Builtin, classOf, TAG_FORM, tagsByName } from "./tags.ts";

export interface Tag {
  name: string;
  /** The standard class, if the tag is a built-in one. */
  builtin?: Builtin;
  /** The values, which are an array unless the user's function is at fault. */
  freeze(instance: never): unknown;
}

const BUILTIN_FREEZERS: Record<Builtin, Tag["freeze"]> = {
  Date: (date: Date) => [date.toJSON()],
  Map: (map: Map<unknown, unknown>) => [...map],
  Set: (set: Set<unknown>) => [...set],
  URL: (url: URL) => [url.href],
  Uint8Array: (bytes: Uint8Array) => [toBase64(bytes)],
};

function freezeByMethod(instance: object): unknown {
  return methodOf(instance, FREEZE)!.call(instance, "JSON");
}

/** The `tags` option, for a writer. */
export class Freezers {
  readonly #byClass = new Map<object | string, Tag>();
  readonly #tested: [TagFunctions, Tag][] = [];

  /** If they are `inUse`, an entry that can only be read is a `TypeError`. */
  constructor(tags: Tags, inUse: boolean) {
    for (const [name, entry] of tagsByName(tags)) {
      const functions = entry as TagFunctions;
      if (typeof entry === "string") {
        this.#byClass.set(entry, { name, builtin: entry, freeze: BUILTIN_FREEZERS[entry] });
      } else if (typeof entry === "function") {
        this.#byClass.set(classOf((entry as TagClass).prototype), { name, freeze: freezeByMethod });
      } else if (functions.is) {
        this.#tested.push([functions, { name, freeze: (instance) => functions.freeze!(instance) }]);
      } else if (inUse) {
        throw new TypeError(`Option "tags.${name}" needs all of ${TAG_FORM} to write`);
      }
    }
  }

  /** The tag of exactly this class: an instance of a subclass would come back as something else. */
  ofClass(instance: object): Tag | undefined {
    return this.#byClass.get(classOf(Object.getPrototypeOf(instance)));
  }

  /** The tag whose `FREEZE` or `freeze`, which is the user's own, takes this value. */
  listedFor(value: object, kind: Kind): Tag | undefined {
    const tag = methodOf(value, FREEZE) && this.ofClass(value);
    if (tag && !tag.builtin) return tag;
    if (isContainer(kind) || kind === "raw") return undefined;
    return this.#tested.find(([functions]) => functions.is!(value))?.[1];
  }
}
