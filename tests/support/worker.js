/** Runs in Cloudflare's workerd, beside the packed library. */

import { decodeJson, encodeJson, JsonDecodeStream, JsonEncodeStream, toJson } from "package/mod.js";

function same(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${expected}, but got ${actual}`);
}

/** What a slow reader gets, with the error's code last. */
async function readSlowly(chunks, stream) {
  const seen = [],
    source = new ReadableStream({
      pull: (body) => chunks.length > 0 ? body.enqueue(chunks.shift()) : body.close(),
    });
  try {
    for await (const value of source.pipeThrough(stream)) {
      seen.push(value instanceof Uint8Array ? new TextDecoder().decode(value) : value);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  } catch (error) {
    seen.push(error.code);
  }
  return toJson(seen);
}

export default {
  async test(_controller, { BACKPRESSURE }) {
    const text = '{"id":9223372036854775809,"bio":"é😀","zero":-0}';
    same(toJson(decodeJson(encodeJson(decodeJson(text), { pretty: true }))), text);
    same(
      toJson([new Date(0), new Map([["a", new URL("http://a/")]])], {
        convertBlessedUniversally: true,
      }),
      '["1970-01-01T00:00:00.000Z",{"a":"http://a/"}]',
    );
    same(await readSlowly(["[1][", "2]", "[3] 4"], new JsonDecodeStream()), "[[1],[2],[3],4]");
    same(await readSlowly(["[1][2]", "[3] x"], new JsonDecodeStream()), '[[1],[2],[3],"syntax"]');
    same(await readSlowly([1, 2], new JsonEncodeStream()), '["1\\n","2\\n"]');
    if (BACKPRESSURE) {
      same(
        await readSlowly([1, 2, 3, NaN], new JsonEncodeStream()),
        '["1\\n","2\\n","3\\n","number"]',
      );
    }
  },
};
