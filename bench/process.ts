import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface Usage {
  readonly wallSeconds: number;
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

export interface Run extends Usage {
  readonly stdout: string;
}

interface RunOptions {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** The exit statuses of a run that did its work. */
  readonly statuses?: readonly number[];
}

/** The path of a file of this repository. */
export function fromRoot(file: string): string {
  return fileURLToPath(new URL(`../${file}`, import.meta.url));
}

/** Runs Node in a new process and says what that cost. It throws rather than time a failed run. */
export function runNode(
  args: readonly string[],
  { cwd = fromRoot("."), env, statuses = [0] }: RunOptions = {},
): Run {
  const preload = new URL("report-usage.js", import.meta.url).href;
  const start = performance.now();
  const { status, output, error } = spawnSync(process.execPath, ["--import", preload, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const wallSeconds = (performance.now() - start) / 1000;
  if (error) throw error;
  const [, stdout, stderr, report] = output;
  if (status === null || !statuses.includes(status) || !report) {
    throw new Error(`node ${args.join(" ")} ended with status ${String(status)}\n${stderr ?? ""}`);
  }
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
  return {
    stdout: stdout ?? "",
    wallSeconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    peakMegabytes: maxRSS / 1024,
  };
}
