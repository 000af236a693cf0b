import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { CHECKOUT, outputOf } from "./shell.js";

declare module "vitest" {
  interface ProvidedContext {
    /** A folder outside the checkout, removed after the run. */
    scratch: string;
    tarball: string;
  }
}

/** Builds and packs the package once for all test files. */
export default async function pack(project: TestProject) {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "polymorph-install-")));
  await outputOf(`npm pack --pack-destination "${scratch}"`, CHECKOUT);
  project.provide("scratch", scratch);
  project.provide("tarball", path.join(scratch, ...readdirSync(scratch)));
  return () => rmSync(scratch, { recursive: true, force: true });
}
