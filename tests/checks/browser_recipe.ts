// deno-lint-ignore-file no-import-prefix
/** The recipes for a streamed page, with their clients bundled as the manual says. */

import { match } from "node:assert";
import type { Browser } from "npm:playwright-core@1.66.1";
import { respond } from "../../examples/recipes/page.ts";
import { serving } from "../support/loopback.ts";
import { ROOT } from "../support/package.ts";
import { run } from "../support/process.ts";

/** What a visitor sees, in order. */
interface Story {
  /** Lets the server finish the first page, which is loading until then. */
  sendComments(): void;
  firstText: string;
  /** What each click on the link brings. */
  laterTexts: string[];
}

/** Serves the recipe for one visit. */
export async function withPageRecipe(work: (url: string, story: Story) => Promise<void>) {
  const client = await run(Deno.execPath(), ["bundle", "--platform", "browser", "client.js"], {
    cwd: `${ROOT}examples/recipes`,
  });
  const first = Promise.withResolvers();
  const answers: ((request: Request) => Response)[] = [
    (request) => respond(request, { title: "One", comments: first.promise }),
    (request) => respond(request, { title: "Two", comments: Promise.resolve([2n ** 64n]) }),
    (request) =>
      respond(request, {
        title: "Three",
        comments: Promise.reject("A failure that the check expects"),
      }),
    () => new Response("<h1>Bad Gateway</h1>", { status: 502 }),
  ];
  await serving((request) => {
    const { pathname } = new URL(request.url);
    return pathname === "/"
      ? answers.shift()!(request)
      : new Response(client, { headers: { "content-type": "text/javascript" } });
  }, (url) =>
    work(url, {
      sendComments: () => first.resolve(["</script>", "b"]),
      firstText: "One: </script>, b",
      laterTexts: ["Two: 18446744073709551616", "could not provide", "the text is not state"],
    }));
}

export async function checkPageRecipe(browser: Browser) {
  await withPageRecipe(async (url, { sendComments, firstText, laterTexts }) => {
    const page = await browser.newPage();
    await page.goto(url, { waitUntil: "commit" });
    await page.getByText("One: loading").waitFor();
    sendComments();
    await page.getByText(firstText).waitFor();
    for (const text of laterTexts) {
      await page.getByText("Next").click();
      await page.getByText(text).waitFor();
    }
    await page.close();
  });
  console.log("The recipe's page streams, fetches its next state, and shows each failure.");
}

export async function checkJsxRecipe() {
  const args = [
    "test",
    "-A",
    "--config",
    "examples/recipes/deno.json",
    "tests/recipes/jsx_page.ts",
  ];
  match(await run(Deno.execPath(), args, { cwd: ROOT }), /\b2 passed/);
  console.log("The page in JSX delivers its data, its JSON-LD and its import map under a nonce.");
}

export async function checkReactRecipe() {
  const args = ["test", "-A", "--config", "examples/recipes/react.json", "tests/recipes/react.ts"];
  const env = { NODE_ENV: "production" };
  match(await run(Deno.execPath(), args, { cwd: ROOT, env }), /\b4 passed/);
  console.log(
    "React hydrates the recipe's page, with a query that is late, fails or is abandoned.",
  );
}
