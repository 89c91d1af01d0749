/**
 * What the manual says that each writer makes of a value, as a small model. It shares no code with
 * `lib/`. Its results are what a reader gets: a tag is `["tag:Name", ...values]`.
 */

// deno-lint-ignore no-explicit-any
export type Loose = any;

/** JSON from the coder, JSON or a script from the dumper, or state. */
export type Family = "coder" | "json" | "script" | "state";

/** Thrown where the writer must throw a `JsonEncodeError`. */
export class Refused extends Error {}

export class Secret {
  value = "hunter2";
}

export class User {
  name = "<Ann>";
  password = "hunter2";
  pin = "hunter2";
}

export class Price {
  cost = "hunter2";
  toJSON() {
    return { cents: 5n, url: "a/b" };
  }
}

/** The class that the custom handler and the tag take. */
export class Box {
  constructor(readonly content: unknown) {}
}

const isPlain = (value: unknown) => Object.getPrototypeOf(value) === Object.prototype;

export function model(root: unknown, options: Loose, family: Family): unknown {
  const { replacer, handleUnknownTypes: handler, convertBlessedUniversally: universally } = options;
  const isCoder = family === "coder", isState = family === "state";
  const isKept = (key: unknown) =>
    typeof key !== "string" || !(options.skipKeys?.includes(key) || options.skipKeysQr?.test(key));
  const isSorted = options.canonical || options.rfc8785 || options.sortKeys;
  const refuse = () => {
    throw new Refused();
  };

  const items = (list: Iterable<unknown>) =>
    [...list].map((item, i, all) => visit(all, String(i), item) ?? null);

  function members(object: Loose) {
    const keys = Object.keys(object).filter(isKept);
    if (options.sortBy || isSorted) keys.sort(options.sortBy);
    const entries = keys.map((key) => [key, visit(object, key, object[key])]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  function pairs(map: Map<unknown, unknown>) {
    const entries = [...map].filter(([key]) => isKept(key));
    return entries.map(([key, value]) => [scalar(key), visit({}, String(key), value)])
      .filter(([, value]) => value !== undefined);
  }

  function checkKeys(collection: Map<unknown, unknown> | Set<unknown>) {
    const merges = (key: unknown) => typeof key === "bigint" && collection.has(String(key));
    if (options.quoteBigints && [...collection.keys()].some(merges)) refuse();
  }

  function scalar(value: unknown) {
    if (typeof value === "bigint") {
      if (options.quoteBigints) return String(value);
      const isDouble = BigInt(Number(value)) === value;
      if (options.rfc8785 && !isDouble) refuse();
      return family === "script" || isState || !isDouble ? value : Number(value);
    }
    if (!Number.isNaN(value) || family === "script" || isState) return value;
    return (isCoder ? options.allowUnknown : !options.strict) ? null : refuse();
  }

  /** What a handler writes, if it takes the value. */
  function handled(holder: object, key: string, value: Loose) {
    if (handler.name !== "builtinTypes") {
      return value instanceof Box ? visit([], "0", [value.content]) : undefined;
    }
    if (![Date, RegExp, Set, Map, Uint8Array].some((type) => value instanceof type)) return;
    if (replacer && typeof replacer.call(holder, key, value) !== "object") return;
    if (value instanceof Set || value instanceof Map) checkKeys(value);
    const result = value instanceof Set
      ? new Set(items(value))
      : value instanceof Map
      ? new Map(pairs(value) as [])
      : value;
    return family === "script" || options.noTagSplitting ? result : refuse();
  }

  /** What the options put in an instance's place before the replacer sees it. */
  function converted(value: Loose): unknown {
    if (value instanceof Uint8Array && options.base64Bytes) {
      return btoa(String.fromCharCode(...value));
    }
    if (tagOf(value) || (isState && value instanceof Date)) return value;
    if (value.toJSON && (!isCoder || options.convertBlessed || universally)) {
      return isState && options.strict ? refuse() : value.toJSON();
    }
    if (universally && value instanceof Set) return [...value];
    const hasNames = value instanceof Map && [...value.keys()].every((k) => typeof k === "string");
    return universally && hasNames ? Object.fromEntries(value) : value;
  }

  function tagOf(value: object) {
    if (value instanceof Box) return options.tags && (options.allowTags || isState) && "Box";
    return options.allowTags &&
      [Date, Set, Map, Uint8Array].find((type) => value instanceof type)?.name;
  }

  function instance(value: Loose, isMember: boolean): unknown {
    const tag = tagOf(value);
    if (tag === "Map" || tag === "Set") checkKeys(value);
    if (tag === "Box") return ["tag:Box", ...items([value.content])];
    if (tag === "Date") return ["tag:Date", value.toISOString()];
    if (tag === "Uint8Array") return ["tag:Uint8Array", btoa(String.fromCharCode(...value))];
    if (tag) return [`tag:${tag}`, ...tag === "Map" ? pairs(value) : items(value)];
    if (isState && value instanceof Map) return new Map(pairs(value) as []);
    if (isState && value instanceof Set) return new Set(items(value));
    const isOwnClass = [Secret, User, Box].some((type) => value instanceof type);
    if (isState) return isOwnClass || typeof value === "function" ? refuse() : value;
    if (universally && value instanceof Uint8Array) return items(value);
    if (universally && isOwnClass) return members(value);
    if (isCoder) {
      return (typeof value === "function" ? options.allowUnknown : options.allowBlessed)
        ? null
        : refuse();
    }
    return options.strict ? refuse() : isMember ? undefined : `[${value.constructor.name}]`;
  }

  function visit(holder: object, key: string, given: Loose): unknown {
    let value = typeof given === "function" && options.playCoderefs ? given() : given;
    if (typeof value === "object" && value !== null && !Array.isArray(value) && !isPlain(value)) {
      const result = handler && handled(holder, key, value);
      if (result !== undefined) return result;
      value = converted(value);
    }
    if (replacer) value = replacer.call(holder, key, value);
    if (Object(value) !== value) return scalar(value);
    if (Array.isArray(value)) return items(value);
    return isPlain(value) ? members(value) : instance(value, !Array.isArray(holder));
  }

  return visit({ "": root }, "", root);
}
