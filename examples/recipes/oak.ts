import { toJson } from "@json-xs/core";
import { JsonBodyError, readJson } from "@json-xs/core/http";
import { type Application, Router } from "@oak/oak";
import { z } from "zod";

const Order = z.object({ item: z.string().max(50) });

const router = new Router().post("/orders", async (ctx) => {
  const request = ctx.request.source;
  if (!(request instanceof Request)) throw new Error("This route needs the web's Request");
  const { item } = await readJson(request, { schema: Order });
  await ctx.cookies.set("ordered", "yes");
  ctx.response.status = 201;
  ctx.response.type = "application/json";
  ctx.response.body = toJson({ id: 2n ** 60n, item, at: new Date() }, { convertBlessed: true });
});

export function addOrders(app: Application): void {
  app.use(async (ctx, next) => {
    try {
      await next();
    } catch (error) {
      if (!(error instanceof JsonBodyError)) throw error;
      ctx.response.status = error.status;
      ctx.response.type = "application/problem+json";
      ctx.response.body = await error.getResponse().text();
    }
  });
  app.use(router.routes());
}
