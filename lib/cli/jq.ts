/** Advice for someone who types the flags or the filters of jq. */

import * as Advice from "../errors/advice.ts";

/** The advice for a flag that the command does not have, if jq or a like tool has it. */
export function adviceOnFlag(flag: string): string | undefined {
  if (/^(-c|--compact|--compact-output|--minify)$/.test(flag)) return Advice.USE_COMPACT;
  return /^(-r|--raw|--raw-output)$/.test(flag) ? Advice.USE_RAW : undefined;
}

/** The advice for a file that has given `error`, if its name looks like a filter such as `.a[0]`. */
export function adviceOnFilter(
  name: string,
  error: Error & { code?: unknown },
): string | undefined {
  if (name === ".") return Advice.NO_FILTER;
  const looksLikePath = !name.startsWith(".") || /[/\\]|\.json$/.test(name);
  if (error.code !== "ENOENT" || looksLikePath) return undefined;
  if (/[^\w.[\]]/.test(name)) return Advice.SELECT_FOR_FILTER;
  const keys = name.replaceAll("[]", ".*").match(/[\w*]+/g);
  if (keys === null) return undefined;
  // A shell would expand a star.
  const quote = keys.includes("*") ? "'" : "";
  return `${Advice.SELECT_FOR_FILTER}, as in --select ${quote}/${keys.join("/")}${quote}`;
}
