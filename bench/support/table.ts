/** A Markdown table whose first row is its head. */
export function table(rows: string[][]): string {
  const widths = rows[0]!.map((_, i) => Math.max(...rows.map((row) => row[i]!.length)));
  const lines = [rows[0]!, widths.map((width) => "-".repeat(width)), ...rows.slice(1)];
  return lines.map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i]!)).join(" | ")} |\n`)
    .join("");
}
