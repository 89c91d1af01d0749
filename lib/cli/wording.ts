/** Words the library's errors for the command line, where options and formats are flags. */

import { SEVERAL_VALUES } from "../errors/advice.ts";
import { type Phrase, type Term, worded } from "../errors/explanation.ts";
import { snakeCase } from "../options/table.ts";

/** The flag for a coder option. */
export function flagFor(option: string): string {
  return "--" + snakeCase(option).replaceAll("_", "-");
}

/** The options that advice may name, and that no flag can give. */
const WITHOUT_FLAG = ["tags", "replacer"];

function flagOf(term: Term): string {
  if ("option" in term) return flagFor(term.option);
  if ("functions" in term) return term.functions;
  // Beside another format, `--select` would look into each of that format's values.
  return term.format === "select" ? "-f json with --select" : `-f ${term.format}`;
}

export function inFlags(phrase: Phrase): string {
  if (phrase !== SEVERAL_VALUES) return worded(phrase, flagOf);
  return "-f concatenated reads several values, and -f jsonl one on each line";
}

function canBeFollowed(advice: Phrase): boolean {
  return typeof advice === "string" ||
    !advice.some((part) =>
      typeof part === "object" && "option" in part && WITHOUT_FLAG.includes(part.option)
    );
}

/** A problem, and then the advice that a person at a terminal can follow. */
export function withAdvice(problem: Phrase, advice: readonly Phrase[]): string {
  return [problem, ...advice.filter(canBeFollowed)].map(inFlags).join("; ");
}
