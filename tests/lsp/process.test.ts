import { expect, test } from "vitest";
import { enterProject, link } from "../cli/support.js";
import { ROOT, spawnServer } from "./client.js";
import { CHAIN, PROJECT } from "./fixtures.js";

const AREA = "src/area.ts";

test("standard output holds only the protocol, whatever a config prints", async () => {
  enterProject({
    ...PROJECT,
    "eslint.config.mjs": `console.log("logged");
process.stdout.write("written\\n");
Promise.reject(new Error("unheeded"));
export default [{}];`,
  });
  link(`${ROOT}node_modules/eslint`, "node_modules/eslint");
  const { client, output, exited } = await spawnServer();
  client.open(AREA);
  await client.expectRules(AREA, CHAIN);
  await client.connection.sendRequest("shutdown");
  await client.connection.sendNotification("exit");
  expect(await exited).toBe(0);

  expect(output.stderr).toBe("logged\nwritten\n");
  expect(client.logged).toEqual([expect.stringContaining("unheeded")]);
  const [before, ...messages] = Buffer.concat(output.stdout)
    .toString()
    .split(/Content-Length: \d+\r\n\r\n/);
  expect(before).toBe("");
  for (const message of messages) expect(JSON.parse(message)).toMatchObject({ jsonrpc: "2.0" });
});

test("it works without ESLint, and ends when the editor goes away", async () => {
  enterProject({
    ...PROJECT,
    "eslint.config.mjs": `export default [{ ignores: ["src"] }];`,
    "list-modules.cjs": `process.on("exit", () => console.error(Object.keys(require.cache).join()));`,
  });
  const { client, child, output, exited } = await spawnServer(["--require", "./list-modules.cjs"]);
  client.open(AREA);
  await client.expectRules(AREA, CHAIN);
  const action = await client.resolve(await client.rewriteAt(AREA, "instanceof", "method"));
  expect(action.edit?.documentChanges).toHaveLength(2);
  expect(client.logged).toEqual([expect.stringContaining("ESLint is not installed")]);
  child.stdin.end();
  await exited;
  expect(output.stderr).toContain("/node_modules/vscode-languageserver/");
  expect(output.stderr).not.toContain("/node_modules/eslint/");
});
