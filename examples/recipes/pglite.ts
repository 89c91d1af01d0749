import { PGlite, types } from "@electric-sql/pglite";
import { fromJson, toJson } from "@json-xs/core";
import { JsonBodyError, jsonResponse, readJson } from "@json-xs/core/http";
import { z } from "zod";

const exact = { bigDecimals: "BigFloat" } as const;

export const db = await PGlite.create({
  parsers: { [types.JSONB]: (text) => fromJson(text, exact) },
});
await db.exec(`create table files (
  id bigint primary key, price numeric, at timestamptz, data bytea, meta jsonb)`);

const File = z.object({
  id: z.int64().positive(),
  price: z.string().regex(/^\d{1,20}(\.\d{1,20})?$/),
  // The driver reads the year 1 as 2001.
  at: z.iso.datetime({ offset: true })
    .refine((at) => Date.parse(at) >= Date.UTC(1970) && Date.parse(at) < Date.UTC(9999)),
  data: z.base64(),
  meta: z.record(z.string(), z.unknown()),
});

export async function insert(request: Request): Promise<Response> {
  try {
    const file = await readJson(request, { schema: File, numberTypes: { id: "bigint" }, ...exact });
    const { rows } = await db.query(
      "insert into files values ($1, $2, $3, decode($4, 'base64'), $5::text::jsonb) returning *",
      [file.id, file.price, file.at, file.data, toJson(file.meta)],
    );
    return jsonResponse(rows[0], { status: 201, base64Bytes: true });
  } catch (error) {
    if (error instanceof JsonBodyError) return error.getResponse();
    // Postgres refuses an id that is taken, and data such as \u0000 in jsonb.
    const { code } = error as { code?: string };
    if (code === "23505") return new Response(null, { status: 409 });
    if (code?.startsWith("22")) return new Response(null, { status: 422 });
    throw error;
  }
}
