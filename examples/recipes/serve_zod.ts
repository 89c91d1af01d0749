import { JsonBodyError, jsonResponse, readJson } from "@json-xs/core/http";
import { z } from "zod";

const numberTypes = { id: "string", amount: "string" } as const;
const Payment = z.object({
  id: z.string().regex(/^[1-9]\d{0,18}$/).transform(BigInt).pipe(z.int64()),
  amount: z.string().regex(/^(0|[1-9]\d{0,19})(\.\d\d?)?$/),
});

/** For `Deno.serve(handler)`. */
export async function handler(request: Request): Promise<Response> {
  try {
    const payment = await readJson(request, { schema: Payment, numberTypes });
    return jsonResponse(payment, { status: 201, quoteBigints: true });
  } catch (error) {
    if (error instanceof JsonBodyError) return error.getResponse();
    throw error;
  }
}
