import { BigFloat } from "@json-xs/core";
import { JsonBodyError, jsonResponse, readJson } from "@json-xs/core/http";
import { z } from "zod";

const numberTypes = { id: "bigint", amount: "string" } as const;
const Payment = z.object({
  id: z.int64().positive(),
  amount: z.string().regex(/^(0|[1-9]\d{0,19})(\.\d\d?)?$/),
});

/** For `Deno.serve(handler)`. */
export async function handler(request: Request): Promise<Response> {
  try {
    const { id, amount } = await readJson(request, { schema: Payment, numberTypes });
    return jsonResponse({ id, amount: new BigFloat(amount) }, { status: 201 });
  } catch (error) {
    if (error instanceof JsonBodyError) return error.getResponse();
    throw error;
  }
}
