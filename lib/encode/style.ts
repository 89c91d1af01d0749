/** How the text looks: its layout, its escapes, and the choice and order of its keys. */

import { type Profile, profileFor, type ProfileOptions } from "../escape.ts";
import { cacheByOptions } from "../options/cache.ts";
import { type Skip, skipFor } from "../values/conversions.ts";
import { pack, type Packed } from "./byte_buffer.ts";
import { type KeyRules, Shapes } from "./shapes.ts";

/** The whitespace around members. */
export interface Layout {
  comma: string;
  colon: string;
  /** Written before each member of an object, and before its closing bracket. */
  objectBreak: string;
  /** The same for arrays. */
  arrayBreak: string;
  /** Written after each break, once a level. */
  indent: string;
}

/** No whitespace. */
export const COMPACT: Layout = {
  comma: ",",
  colon: ":",
  objectBreak: "",
  arrayBreak: "",
  indent: "",
};

export interface StyleOptions extends Layout, ProfileOptions {
  sort: KeyRules["sort"];
  isSpecial?: KeyRules["isSpecial"];
  skipKeys?: readonly string[] | undefined;
  skipKeysQr?: RegExp | undefined;
  /** Whether a script will read the text, and no JSON parser. */
  script?: boolean;
}

/** What goes before the first member of a container, before each later one, and after the last. */
export interface Gaps {
  first: Packed;
  next: Packed;
  last: Packed;
}

export interface Style {
  layout: Layout;
  colon: Packed;
  profile: Profile;
  /** The keys that are left out. */
  skip: Skip;
  shapes: Shapes;
  /** The third argument with which `JSON.stringify` writes this style, if it can and may. */
  engineGap: string | undefined;
  /** The gaps of arrays and of objects at each level, filled in by the printer. */
  gaps: Gaps[];
  /** Writes a string value that has line feeds as a sum of its lines, if the style does that. */
  wrap: ((text: string, level: number) => string) | undefined;
}

/** The engine cuts a longer gap short. */
const MAX_ENGINE_GAP = 10;

function engineGap({ comma, colon, objectBreak, arrayBreak, indent }: Layout): string | undefined {
  const [lineBreak, separator] = indent === "" ? ["", ":"] : ["\n", ": "];
  const same = comma === "," && colon === separator && objectBreak === lineBreak &&
    arrayBreak === lineBreak && /^[ \t]*$/.test(indent) && indent.length <= MAX_ENGINE_GAP;
  return same ? indent : undefined;
}

function makeStyle(options: StyleOptions): Style {
  const { comma, colon, objectBreak, arrayBreak, indent, script } = options;
  const profile = profileFor(options);
  const skip = skipFor(options.skipKeys, options.skipKeysQr);
  return {
    layout: { comma, colon, objectBreak, arrayBreak, indent },
    colon: pack(colon),
    profile,
    skip,
    shapes: new Shapes({
      sort: options.sort,
      skip,
      // In an object literal, only a computed "__proto__" is an ordinary key.
      label: (key) =>
        (script && key === "__proto__" ? `[${profile.quoteKey(key)}]` : profile.quoteKey(key)) +
        colon,
      isSpecial: options.isSpecial,
    }),
    engineGap: options.native && !options.singleQuote ? engineGap(options) : undefined,
    gaps: [],
    wrap: undefined,
  };
}

/**
 * The style for `options`. Coders that differ only in their callbacks share one style, and so share
 * its cache of shapes.
 */
export const styleFor: (options: StyleOptions) => Style = /* @__PURE__ */ cacheByOptions(
  makeStyle as (options: unknown) => Style,
);
