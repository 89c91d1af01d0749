import { fromJson, JsonDecodeStream } from "@json-xs/core";
import { EventSourceParserStream } from "eventsource-parser/stream";
import { z } from "zod";

// Each provider has its own shape of event.
const Event = z.object({ delta: z.string().optional() });

/** Gives the answer so far, each time that it grows. If it is cut off, the stream fails. */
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
    .pipeThrough(withoutThinking())
    .pipeThrough(withoutFence())
    .pipeThrough(new JsonDecodeStream({ format: "partial", maxSize: 1_000_000 }));
}

/** Drops the `<think>` blocks at the start. A delta may end inside a tag. */
function withoutThinking(): TransformStream<string, string> {
  let place: "start" | "thinking" | "answer" = "start", held = "";
  return new TransformStream({
    transform(delta, output) {
      held += delta;
      while (place !== "answer") {
        if (place === "start") {
          held = held.trimStart();
          if ("<think>".startsWith(held)) return;
          place = held.startsWith("<think>") ? "thinking" : "answer";
        } else {
          const end = held.indexOf("</think>");
          held = held.slice(end < 0 ? -"</think>".length : end + "</think>".length);
          if (end < 0) return;
          place = "start";
        }
      }
      output.enqueue(held);
      held = "";
    },
  });
}

/** Keeps the JSON, which begins at once or on the line after an opening fence. */
function withoutFence(): TransformStream<string, string> {
  let place: "start" | "prose" | "json" | "after" = "start", held = "", isLineBlank = true;
  return new TransformStream({
    transform(delta, output) {
      for (const piece of delta.split(/(?<=\n)/)) {
        const [first] = piece.trimStart();
        if (place === "start" && first) place = "[{".includes(first) ? "json" : "prose";
        // No JSON string holds a raw line feed, so a backtick that begins a line is not data.
        if (place === "json" && isLineBlank && first === "`") place = "after";
        isLineBlank = piece.endsWith("\n") || (isLineBlank && !first);
        if (place === "json") output.enqueue(piece);
        else held += piece;
        if (place !== "prose" || !piece.endsWith("\n")) continue;
        if (/`{3}\w*$/.test(held.trimEnd())) place = "json";
        held = "";
      }
    },
    flush() {
      if (place === "start" || place === "prose") throw new Error("The answer has no JSON");
      if (held.split(/`{3}/).length > 2 || held.includes("</think>")) {
        throw new Error("The answer has a second part");
      }
    },
  });
}
