/** Sums the benchmark's timings up, as Markdown that fits 100 columns. */

import { table } from "../support/table.ts";
import { OURS, type Row } from "./contest.ts";
import type { Times } from "./race.ts";

/** Our time and the fastest peer's on one document, in nanoseconds. */
interface DocumentResult {
  name: string;
  ours: number;
  peer: string;
  peerTime: number;
  /** Our time over the peer's. */
  ratio: number;
}

export interface RowResult {
  row: Row;
  documents: DocumentResult[];
  /** The geometric mean of the documents' ratios. */
  mean: number;
}

/** A longer name of a file is cut, so that the table keeps its width. */
const MAX_NAME_LENGTH = 30;

function compare(name: string, { [OURS]: ours, ...peers }: Times[string]): DocumentResult {
  const [peer, peerTime] = Object.entries(peers).sort(([, a], [, b]) => a - b)[0]!;
  return { name, ours: ours!, peer, peerTime, ratio: ours! / peerTime };
}

export function summarise(row: Row, times: Times): RowResult {
  const documents = Object.entries(times).map(([name, each]) => compare(name, each));
  const logs = documents.reduce((sum, { ratio }) => sum + Math.log(ratio), 0);
  return { row, documents, mean: Math.exp(logs / documents.length) };
}

/** A time with three significant digits, in the largest unit that suits it. */
function showTime(nanoseconds: number): string {
  const rounded = Number(nanoseconds.toPrecision(3));
  for (const [unit, size] of [["s", 1e9], ["ms", 1e6], ["µs", 1e3]] as const) {
    if (rounded >= size) return `${(rounded / size).toPrecision(3)} ${unit}`;
  }
  return `${rounded} ns`;
}

function showName(name: string): string {
  return name.length > MAX_NAME_LENGTH ? name.slice(0, MAX_NAME_LENGTH - 1) + "…" : name;
}

/** One row's times on each of its documents. */
export function reportRow({ row, documents }: RowResult): string {
  const lines = documents.map(({ name, ours, peer, peerTime, ratio }) => [
    showName(name),
    showTime(ours),
    peer,
    showTime(peerTime),
    ratio.toFixed(2),
  ]);
  const head = ["Document", "Ours", "Fastest peer", "Its time", "Ratio"];
  return `## ${row.name}\n\n${table([head, ...lines])}`;
}

/** The peer that is fastest on the most documents. */
function usualPeer(documents: DocumentResult[]): string {
  const wins = [...Map.groupBy(documents, ({ peer }) => peer)];
  return wins.sort(([, a], [, b]) => b.length - a.length)[0]![0];
}

/** A line for each row, with the mean, the least and the greatest of its ratios. */
export function reportSummary(results: RowResult[]): string {
  const lines = results.map(({ row, documents, mean }) => {
    const ratios = documents.map(({ ratio }) => ratio);
    const figures = [mean, Math.min(...ratios), Math.max(...ratios)];
    return [row.name, usualPeer(documents), ...figures.map((ratio) => ratio.toFixed(2))];
  });
  const head = ["Work", "Most often the fastest peer", "Mean", "Best", "Worst"];
  return `## Summary of the ratios\n\n${table([head, ...lines])}`;
}
