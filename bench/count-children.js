// Preloaded to add what a process's running children have used to its own usage. It reads Linux's /proc.
import { readFileSync } from "node:fs";
import process from "node:process";

const MICROSECONDS_PER_TICK = 10_000;
const own = process.resourceUsage;
const read = (name) => readFileSync(`/proc/${name}`, "utf8");

process.resourceUsage = () => {
  const usage = own();
  for (const pid of read(`self/task/${process.pid}/children`).split(" ").filter(Boolean)) {
    const [user, system] = read(`${pid}/stat`).split(") ")[1].split(" ").slice(11);
    usage.userCPUTime += user * MICROSECONDS_PER_TICK;
    usage.systemCPUTime += system * MICROSECONDS_PER_TICK;
    usage.maxRSS += Number(/VmHWM:\s*(\d+)/.exec(read(`${pid}/status`))?.[1] ?? 0);
  }
  return usage;
};
