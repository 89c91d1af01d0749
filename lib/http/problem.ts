/** Fitting what a sender is told into a small answer, however long the keys of its body are. */

import { toJson } from "../coder/functions.ts";
import { utf8Length } from "../text/utf8.ts";
import type { BodyIssue } from "./schema.ts";

const MAX_PROBLEM_SIZE = 65_536;
const MAX_ISSUES = 100;
/** Three texts of this many code units fit in a problem, even if each unit needs an escape. */
const MAX_TEXT = 3000;

export function clipped(text: string, length: number = MAX_TEXT): string {
  return text.length > length ? text.slice(0, length).toWellFormed() + "..." : text;
}

/**
 * Shortens an issue so that it is sure to fit. A long path is cut at a slash, so it still leads to
 * a container of the value.
 */
function shortened({ path, message }: BodyIssue): BodyIssue {
  const end = path.length > MAX_TEXT ? path.lastIndexOf("/", MAX_TEXT) : path.length;
  return { path: path.slice(0, Math.max(end, 0)), message: clipped(message) };
}

/** The text of a problem, with as many of the first `issues` as fit, and always with one. */
export function problemText(problem: object, issues: readonly BodyIssue[]): string {
  if (issues.length === 0) return toJson(problem);
  const sent: BodyIssue[] = [];
  let room = MAX_PROBLEM_SIZE - utf8Length(toJson({ ...problem, issues: sent }));
  for (const issue of issues.slice(0, MAX_ISSUES)) {
    room -= utf8Length(toJson(issue)) + 1;
    if (room < 0) break;
    sent.push(issue);
  }
  return toJson({ ...problem, issues: sent.length > 0 ? sent : [shortened(issues[0]!)] });
}
