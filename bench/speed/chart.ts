/** Draws the benchmark's results: for each row, every document and their mean. */

import type { RowResult } from "./report.ts";

const LEFT = 260, WIDTH = 470, TOP = 50, STEP = 22;
const TICKS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 4];

function x(ratio: number): string {
  const share = Math.log(ratio / TICKS[0]!) / Math.log(TICKS.at(-1)! / TICKS[0]!);
  return (LEFT + WIDTH * Math.min(Math.max(share, 0), 1.04)).toFixed(1);
}

function drawRow({ row, mean, documents }: RowResult, index: number): string[] {
  const y = TOP + STEP * (index + 0.5);
  return [
    `<text x="${LEFT - 12}" y="${y + 4}" text-anchor="end">${row.name}</text>`,
    ...documents.map(({ ratio }) => `<circle cx="${x(ratio)}" cy="${y}" r="2.5" fill="#8c959f"/>`),
    `<circle cx="${x(mean)}" cy="${y}" r="5.5" fill="#0969da"/>`,
    `<text x="${LEFT + WIDTH + 36}" y="${y + 4}" fill="#0969da">${mean.toFixed(2)}</text>`,
  ];
}

/** The chart, as SVG. */
export function drawChart(results: RowResult[]): string {
  const bottom = TOP + STEP * results.length, size = `width="810" height="${bottom + 32}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`,
    `<rect ${size} fill="#fff"/>`,
    `<text x="16" y="20" font-weight="bold">Our time over the fastest peer's (less is better)</text>`,
    `<text x="16" y="38" fill="#57606a">Small dots: documents. Large dot: their geometric mean.</text>`,
    ...TICKS.map((tick) =>
      `<path d="M${x(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? "#8c959f" : "#eaeef2"}"/>` +
      `<text x="${x(tick)}" y="${bottom + 18}" text-anchor="middle">${
        tick < 1 ? `1/${1 / tick}` : tick
      }</text>`
    ),
    ...results.flatMap(drawRow),
    "</svg>\n",
  ].join("\n");
}
