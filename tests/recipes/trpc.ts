/** The tRPC recipe, between a real client and a real server. */

import { createTRPCClient, httpBatchLink, httpBatchStreamLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { deepStrictEqual, match, ok, rejects } from "node:assert";
import { z } from "zod";
import { transformer } from "../../examples/recipes/trpc.ts";
import { serving } from "../support/loopback.ts";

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
      for (const unlisted of [/costly/, new Map(), NaN]) {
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
