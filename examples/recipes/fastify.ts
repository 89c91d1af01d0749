import { fromJson, JsonDecodeError } from "@json-xs/core";
import type { FastifyInstance, FastifyRequest } from "fastify";

// Like Fastify's own parser, this one refuses the keys that could poison a prototype.
const options = { numberTypes: { id: "string" }, allowProtoKeys: false } as const;

const schema = {
  body: {
    type: "object",
    required: ["id"],
    properties: { id: { type: "string", pattern: "^[1-9][0-9]{0,18}$" } },
  },
  response: {
    200: { type: "object", properties: { id: { type: "integer" }, name: { type: "string" } } },
  },
};

/** Give the result to `app.register`, which keeps the parser away from your other routes. */
export function users(find: (id: bigint) => Promise<object>): (app: FastifyInstance) => void {
  return (app) => {
    app.addContentTypeParser("application/json", { parseAs: "string" }, parse);
    app.post<{ Body: { id: string } }>("/users", { schema }, ({ body }) => find(BigInt(body.id)));
  };
}

function parse(_request: FastifyRequest, body: string | Uint8Array): Promise<unknown> {
  try {
    return Promise.resolve(fromJson(body, options));
  } catch (error) {
    if (!(error instanceof JsonDecodeError)) throw error;
    // The error's own message may name options, which mean nothing to a client.
    const message = `Bad JSON at line ${error.line}, column ${error.column}`;
    return Promise.reject(Object.assign(new Error(message), { statusCode: 400 }));
  }
}
