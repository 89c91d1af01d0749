import { toJson } from "@json-xs/core";
import { JsonBodyError, readJson } from "@json-xs/core/http";
import type { Router } from "@oak/oak";

export function addOrders(router: Router): void {
  router.post("/orders", async ({ request, response }) => {
    if (!(request.source instanceof Request)) throw new Error("This route needs the web's Request");
    try {
      const order = await readJson(request.source);
      response.body = toJson(order);
      response.status = 201;
      response.type = "application/json";
    } catch (error) {
      if (!(error instanceof JsonBodyError)) throw error;
      response.body = await error.getResponse().text();
      response.status = error.status;
      response.type = "application/problem+json";
    }
  });
}
