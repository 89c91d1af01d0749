import { readJson } from "@json-xs/core/http";

/** Throws a `JsonBodyError` of 403 unless the body is signed with `secret`. */
export async function readWebhook(request: Request, secret: string): Promise<unknown> {
  const raw = new TextEncoder().encode(secret), algorithm = { name: "HMAC", hash: "SHA-256" };
  const key = await crypto.subtle.importKey("raw", raw, algorithm, false, ["verify"]);
  return readJson(request, {
    verify(bytes, headers) {
      const [, hex] = /^sha256=([\da-f]{64})$/.exec(headers.get("x-hub-signature-256") ?? "") ?? [];
      const signature = Uint8Array.from(hex?.match(/../g) ?? [], (pair) => parseInt(pair, 16));
      return hex !== undefined && crypto.subtle.verify("HMAC", key, signature, bytes);
    },
  });
}
