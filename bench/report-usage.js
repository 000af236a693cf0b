// Preloaded into each measured process. It is JavaScript so that no loader adds to the figures.
import { writeSync } from "node:fs";
import process from "node:process";

process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
