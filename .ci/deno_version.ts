/**
 * Stops a task on a Deno that is too old for it. The library runs on Deno 2.2, but the example
 * server, the tests and the packing use newer parts of Deno.
 */

const [major = 0, minor = 0] = Deno.version.deno.split(".").map(Number);
if (major < 2 || (major === 2 && minor < 9)) {
  console.error(
    `This task needs Deno 2.9 or later, and this is Deno ${Deno.version.deno}. ` +
      'Run "deno upgrade", or write "npx -y deno@2" in place of "deno".',
  );
  Deno.exit(1);
}
