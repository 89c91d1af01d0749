import { PGlite, types } from "@electric-sql/pglite";
import { fromJson, toJson } from "@json-xs/core";
import { jsonResponse, readJson } from "@json-xs/core/http";
import { z } from "zod";
import { Id } from "./serve_zod.ts";

const exact = { bigDecimals: "BigFloat" } as const;

export const db = await PGlite.create({
  parsers: { [types.JSONB]: (text) => fromJson(text, exact) },
});
await db.exec(`create table files (
  id bigint primary key, price numeric, at timestamptz, data bytea, meta jsonb)`);

const File = z.object({
  id: Id,
  price: z.string().regex(/^\d{1,20}(\.\d{1,20})?$/),
  at: z.iso.datetime({ offset: true }),
  data: z.base64(),
  meta: z.record(z.string(), z.unknown()),
});

export async function insert(request: Request): Promise<Response> {
  const { id, price, at, data, meta } = await readJson(request, { schema: File, ...exact });
  const { rows } = await db.query(
    "insert into files values ($1, $2, $3, decode($4, 'base64'), $5::text::jsonb) returning *",
    [id, price, at, data, toJson(meta)],
  );
  return jsonResponse(rows[0], { status: 201, base64Bytes: true });
}
