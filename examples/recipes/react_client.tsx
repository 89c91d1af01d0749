import { readState } from "@json-xs/core/state";
import {
  type DehydratedState,
  hydrate,
  QueryClient,
  QueryClientProvider,
} from "@tanstack/react-query";
import { hydrateRoot } from "react-dom/client";
import { App, tags } from "./react_app.tsx";

const client = new QueryClient();
hydrate(client, readState("state", { tags }) as DehydratedState);
hydrateRoot(
  document,
  <QueryClientProvider client={client}>
    <App />
  </QueryClientProvider>,
);
