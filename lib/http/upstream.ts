/** The status and the headers of another server's answer, made fit for a new body on a new connection. */

/** These say how the old body was sent. */
const OF_THE_TRANSFER = ["content-length", "content-encoding", "transfer-encoding"];

/** These belong to one connection (RFC 9110, section 7.6.1), or are digests of the old body. */
const NOT_PASSED_ON =
  /^((proxy-)?connection|keep-alive|te|trailer|upgrade|(content-|repr-)?digest|content-md5)$/;

/**
 * Such a `Content-Range` describes the old body. One that counts rows, as PostgREST's `0-24/319`
 * does, is as true of the new body as of the old one.
 */
const RANGE_OF_BYTES = /^bytes\b/i;

/** What a `Response` accepts as its `statusText`. Node's `fetch` may give other characters. */
const REASON_PHRASE = /^[\t -~\x80-\xff]*$/;

/** A copy of `given`, which may have come from another response, for a new body. */
export function withoutOldBody(given: HeadersInit): Headers {
  const headers = new Headers(given);
  for (const name of OF_THE_TRANSFER) headers.delete(name);
  return headers;
}

function isForeignCharset(parameter: string): boolean {
  const text = parameter.trim().toLowerCase();
  return text.startsWith("charset=") && !/^charset="?utf-?8"?$/.test(text);
}

/** What a proxy may pass on of a response, with a new JSON body. */
export function passedOn(
  { status, statusText, headers }: Response,
): { status: number; statusText: string; headers: Headers } {
  return {
    status,
    statusText: REASON_PHRASE.test(statusText) ? statusText : "",
    headers: headersPassedOn(headers),
  };
}

function headersPassedOn(upstream: Headers): Headers {
  const headers = new Headers(upstream);
  const named = new Set(headers.get("connection")?.toLowerCase().split(",").map((it) => it.trim()));
  // Users may compile this file without the library "dom.iterable", which declares `keys`.
  new Headers(upstream).forEach((_value, name) => {
    if (NOT_PASSED_ON.test(name) || named.has(name)) headers.delete(name);
  });
  if (RANGE_OF_BYTES.test(headers.get("content-range") ?? "")) headers.delete("content-range");
  const type = headers.get("content-type");
  if (type === null) return headers;
  // A browser would run the strings of a JSON body that claims to be a gateway's error page.
  if (/html|xml/i.test(type)) headers.delete("content-type");
  else headers.set("content-type", type.split(";").filter((it) => !isForeignCharset(it)).join(";"));
  return headers;
}
