import { fromJson, JsonDecodeStream } from "@json-xs/core";
import { EventSourceParserStream } from "eventsource-parser/stream";
import { z } from "zod";

// Each provider has its own shape of event.
const Event = z.object({ delta: z.string().optional() });

/** Gives the answer so far, each time that it grows. One that is cut off ends in an error. */
export function answerSoFar(response: Response): ReadableStream<unknown> {
  if (!response.ok || !response.body) throw new Error(`The model answered ${response.status}`);
  const deltas = new TransformStream<{ data: string }, string>({
    transform({ data }, output) {
      if (data !== "[DONE]") output.enqueue(Event.parse(fromJson(data)).delta ?? "");
    },
  });
  return response.body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .pipeThrough(deltas)
    .pipeThrough(new JsonDecodeStream({ format: "partial", maxSize: 1_000_000 }));
}
