/** Pinned releases of the other runtimes, whichever ones the machine has. */

import { run } from "./process.ts";

export const NPM_RUNTIMES = ["bun@1.5.0", "workerd@1.20261211.1"];

/** The oldest Node 20 that conda-forge has. */
export const OLDEST_NODE = "20.1.0";

/** Installs conda-forge's build under `folder`, and returns the program's path. */
export async function installNode(version: string, folder: string): Promise<string> {
  const prefix = `${folder}/node-${version}`;
  const source = ["--override-channels", "--channel", "conda-forge", `nodejs=${version}`];
  await run("micromamba", ["create", "--yes", "--quiet", "--prefix", prefix, ...source]);
  return `${prefix}/bin/node`;
}

/** Installs a program under `folder` from its makers' npm package, and returns its path. */
export async function installProgram(
  name: string,
  version: string,
  folder: string,
): Promise<string> {
  const prefix = `${folder}/${name}-${version}`;
  await run("npm", ["install", "--prefix", prefix, `${name}@${version}`]);
  return `${prefix}/node_modules/.bin/${name}`;
}
