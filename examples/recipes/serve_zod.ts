import { JsonBodyError, jsonResponse, readJson } from "@json-xs/core/http";
import { z } from "zod";

// A small id decodes to a number and a large one to a bigint. Coercion gives them one type.
const Order = z.object({ id: z.coerce.bigint(), item: z.string() });

/** For `Deno.serve(handler)`. */
export async function handler(request: Request): Promise<Response> {
  try {
    const order = await readJson(request, { schema: Order });
    return jsonResponse({ next: order.id + 1n, item: order.item }, { status: 201 });
  } catch (error) {
    if (error instanceof JsonBodyError) return error.getResponse();
    throw error;
  }
}
