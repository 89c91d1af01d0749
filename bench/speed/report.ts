/** Sums the benchmark's timings up, as Markdown. */

import { table } from "../support/table.ts";
import type { Row } from "./contest.ts";

/** Our time over the fastest peer's, for one row. */
export interface RowResult {
  row: Row;
  documents: { name: string; ratio: number }[];
  /** The geometric mean over the documents. */
  mean: number;
}

export function summarise(row: Row, documents: RowResult["documents"]): RowResult {
  const logs = documents.reduce((sum, { ratio }) => sum + Math.log(ratio), 0);
  return { row, documents, mean: Math.exp(logs / documents.length) };
}

/** Each row against its goal, then each document. Bold marks a mean over the goal, or twice it. */
export function report(results: RowResult[], names: string[]): string {
  const show = (ratio: number | undefined, most: number): string =>
    ratio === undefined ? "" : ratio > most ? `**${ratio.toFixed(2)}**` : ratio.toFixed(2);
  return table([
    ["Work", "Goal", "Mean", ...names.map((name) => name.replace(/(_.*)?\.json$/, ""))],
    ...results.map(({ row, mean, documents }) => [
      row.name,
      String(row.goal),
      show(mean, row.goal),
      ...names.map((name) =>
        show(documents.find((each) => each.name === name)?.ratio, 2 * row.goal)
      ),
    ]),
  ]);
}
