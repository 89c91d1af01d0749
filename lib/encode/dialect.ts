/** The rules in which the coder and the dumper differ. */

import type { Replacer } from "../options/shared.ts";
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
  /**
   * Whether `convert` would only call a standard date's `toJSON`, for which there is a fast path.
   */
  datesAsText: boolean;
  /** Whether an array's items may be read ahead of their turn too. The pure backend never does. */
  mayReadTwice: boolean;
  /** Whether a lone surrogate, in a string or a key, is an error. */
  wellFormed: boolean;
  /**
   * What stands for a value that is neither a scalar nor a container to be written as it is:
   * `Text`, any other value, which is converted in turn, or `UNCHANGED`.
   */
  convert(value: unknown, kind: Kind, role: Role, place: Place): unknown;
  /**
   * What to write for such a value after `convert` and the replacer have left it unchanged. That is
   * a scalar, `Text`, `SourceItems`, or a container whose members have yet to be walked. It throws if
   * the value cannot be written.
   */
  represent(value: unknown, kind: Kind, role: Role, place: Place): unknown;
}
