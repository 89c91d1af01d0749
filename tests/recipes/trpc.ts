/** The tRPC recipe, between a real client and a real server. */

import { createTRPCClient, httpBatchLink, httpBatchStreamLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { deepStrictEqual, match, ok, rejects } from "node:assert";
import { z } from "zod";
import { transformer } from "../../examples/recipes/trpc.ts";
import { serving } from "../support/loopback.ts";
import { checkRefusals, type Post } from "./stock.ts";

const t = initTRPC.create({ transformer });
const user = { id: 2n ** 63n, joined: new Date(0) };
const router = t.router({
  users: t.procedure.query(() => ({ user, byName: new Map([["</script>", user]]) })),
  find: t.procedure.input(z.object({ id: z.bigint(), joined: z.date() })).query((c) => c.input),
  echo: t.procedure.input(z.unknown()).mutation(({ input }) => input),
  count: t.procedure.query(async function* () {
    yield* [1n, 2n];
  }),
});
const handle = (req: Request) => fetchRequestHandler({ endpoint: "/", req, router });

for (const link of [httpBatchLink, httpBatchStreamLink]) {
  Deno.test(`tRPC's ${link.name} carries state, and refuses a kind that is not listed`, () =>
    serving(handle, async (url) => {
      const links = [link({ url: url.slice(0, -1), transformer })];
      const client = createTRPCClient<typeof router>({ links });
      const [all, found] = await Promise.all([client.users.query(), client.find.query(user)]);
      // The streaming link gives a procedure's result a null prototype.
      deepStrictEqual([all.user, { ...found }], [user, user]);
      ok(all.byName.get("</script>") === all.user);
      deepStrictEqual(await client.echo.mutate([user, user, undefined]), [user, user, undefined]);
      // What a procedure has returned can be sent back, whatever prototype the link gave it.
      deepStrictEqual({ ...await client.echo.mutate(found) as object }, user);
      deepStrictEqual(await client.echo.mutate([-0, NaN, -Infinity]), [-0, NaN, -Infinity]);
      for (const unlisted of [/costly/, new Map()]) {
        await rejects(client.echo.mutate(unlisted), /not in kinds/);
      }
      await rejects(client.find.query({ ...user, id: 1 as never }), /bigint/);
      if (link === httpBatchLink) return;
      deepStrictEqual(await Array.fromAsync(await client.count.query()), [1n, 2n]);
    }));
}

Deno.test("tRPC answers a bad body with 400", () =>
  serving(handle, async (url) => {
    for (const body of ["{", "{}", '"{"', '"[1,2,3,4]"', "null"]) {
      const headers = { "content-type": "application/json" };
      const response = await fetch(url + "echo", { method: "POST", body, headers });
      match(await response.text(), /BAD_REQUEST/, body);
      deepStrictEqual(response.status, 400);
    }
  }));

Deno.test("tRPC refuses what it does without a transformer, in the body and in the state", async () => {
  const posting = (create: typeof t, wrap = (text: string) => text): Post => (body, headers) => {
    const router = create.router({
      save: create.procedure.input(z.object({ id: z.number() })).mutation(({ input }) => input),
    });
    const init = { method: "POST", body: typeof body === "string" ? wrap(body) : body, headers };
    const req = new Request("http://shop.test/save", init);
    return fetchRequestHandler({ endpoint: "/", req, router });
  };
  const stock = posting(initTRPC.create() as never);
  await checkRefusals(stock, posting(t, (text) => JSON.stringify(`[1,${text}]`)), '{"id":1}');
});
