import { BigFloat } from "@json-xs/core";
import { JsonBodyError, jsonResponse, readJson } from "@json-xs/core/http";
import { z } from "zod";

// A small id decodes to a number, and a large one to a bigint.
export const Id = z.union([z.int().transform(BigInt), z.bigint()]).pipe(z.int64().positive());

// Under bigDecimals, an amount that a number would round decodes to a string.
export const Money = z.union([z.number(), z.bigint(), z.string()]).transform(String)
  .pipe(z.string().regex(/^(0|[1-9]\d{0,19})(\.\d\d?)?$/));

const Payment = z.object({ id: Id, amount: Money });

/** For `Deno.serve(handler)`. */
export async function handler(request: Request): Promise<Response> {
  try {
    const { id, amount } = await readJson(request, { schema: Payment, bigDecimals: "string" });
    return jsonResponse({ id, amount: new BigFloat(amount) }, { status: 201 });
  } catch (error) {
    if (error instanceof JsonBodyError) return error.getResponse();
    throw error;
  }
}
