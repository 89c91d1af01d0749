import { JsonBodyError } from "@json-xs/core/http";

/** For `app.use(answerBodyErrors)`, before the routes. */
export async function answerBodyErrors(ctx: { next(): Promise<Response> }): Promise<Response> {
  try {
    return await ctx.next();
  } catch (error) {
    if (error instanceof JsonBodyError) return error.getResponse();
    throw error;
  }
}
