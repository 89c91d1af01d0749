import { JsonDecodeStream, streamJson } from "@json-xs/core";
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";

export function forEachRow(path, take) {
  const decoder = new JsonDecodeStream({ format: "lines" });
  return pipeline(createReadStream(path), createGunzip(), decoder, async (rows) => {
    for await (const row of rows) await take(row);
  });
}

export function writeRows(path, rows) {
  const lines = streamJson(rows, { format: "lines", convertBlessed: true });
  return pipeline(lines, createGzip(), createWriteStream(path));
}
