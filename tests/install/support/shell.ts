import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../../../", import.meta.url));

/** A user's environment: no colours, and none of the checkout's tools within reach. */
export const USER_ENV: NodeJS.ProcessEnv = {
  ...process.env,
  PATH: (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((entry) => !entry.includes(path.join("node_modules", ".bin")))
    .join(path.delimiter),
  CI: undefined,
  FORCE_COLOR: undefined,
  NODE_ENV: undefined,
  NODE_PATH: undefined,
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  // A command that is not installed fails, where npx would fetch a package of that name.
  npm_config_yes: "false",
};

/** Runs command lines as a user would type them, up to the first that fails. */
export async function shell(commands: string, cwd: string) {
  const child = spawn("sh", ["-ec", commands], {
    cwd,
    env: USER_ENV,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { status: child.exitCode, stdout, stderr };
}

/** The output of commands that must succeed. */
export async function outputOf(commands: string, cwd: string) {
  const { status, stdout, stderr } = await shell(commands, cwd);
  if (status !== 0) throw new Error(`${commands}\nexited with ${status}\n${stdout}${stderr}`);
  return stdout;
}
