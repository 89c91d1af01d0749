/** The rules in which the coder and the dumper differ. */

import type { Replacer } from "../options/coder.ts";
import type { Kind } from "../values/kinds.ts";
import type { Role, RoleRules } from "../values/roles.ts";
import type { Place } from "./place.ts";
import type { Style } from "./style.ts";

/** What `convert` returns for a value that it leaves as it is. */
export const UNCHANGED: unique symbol = /* @__PURE__ */ Symbol();

/** The options, in the form in which the walks and the printer use them. */
export interface Dialect {
  style: Style;
  maxDepth: number;
  roles: RoleRules;
  replacer?: Replacer | undefined;
  /** Whether `convert` would only call a standard date's `toJSON`, for which there is a fast path. */
  datesAsText: boolean;
  /** Takes the plain walk's place where the engine cannot write the style. It gives the same data. */
  fastCopy?: ((value: unknown, place: Place, dialect: Dialect) => unknown) | undefined;
  /** Whether a lone surrogate, in a string or a key, is an error. */
  wellFormed: boolean;
  /**
   * What stands for a value that is neither a scalar nor a container to be written as it is: `Text`,
   * any other value, which is converted in turn, or `UNCHANGED`.
   */
  convert(value: unknown, kind: Kind, role: Role, place: Place): unknown;
  /**
   * The form of such a value once `convert` and the replacer have left it: a scalar, `Text`, a
   * `Reading`, or a `Tagged` whose values are still the user's. It throws if the value has none.
   */
  represent(value: unknown, kind: Kind, role: Role, place: Place): unknown;
}
