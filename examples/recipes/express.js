import { fromJson, JsonDecodeError, streamJson, toJson } from "@json-xs/core";
import express from "express";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

/** Express's own parser makes all its usual checks, and also keeps the bytes of the body. */
export const keepBytes = express.json({ verify: (req, _res, bytes) => req.rawBody = bytes });

export function addOrders(app, openCursor) {
  app.post("/orders", (req, res) => {
    if (req.rawBody === undefined) return res.sendStatus(415);
    try {
      const order = fromJson(req.rawBody, { maxDepth: 32 });
      res.status(201).type("json").send(toJson(order));
    } catch (error) {
      if (!(error instanceof JsonDecodeError)) throw error;
      res.status(400).json({ code: error.code, line: error.line, column: error.column });
    }
  });

  app.get("/export", async (req, res) => {
    if (req.method === "HEAD") return res.type("json").end();
    const body = streamJson({ rows: openCursor() }, { convertBlessed: true });
    // If the cursor fails or the client leaves, `pipeline` closes both. No answer is possible then.
    await pipeline(Readable.fromWeb(body), res.type("json")).catch(console.error);
  });
}
