import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { TestProject } from "vitest/node";
import { CHECKOUT, outputOf } from "./shell.js";

declare module "vitest" {
  interface ProvidedContext {
    /** A folder outside the checkout, removed after the run. */
    scratch: string;
    tarball: string;
    gitUrl: string;
  }
}

/** Builds and packs the package once for all test files. */
export default async function pack(project: TestProject) {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "polymorph-install-")));
  await outputOf(`npm pack --pack-destination "${scratch}"`, CHECKOUT);
  project.provide("scratch", scratch);
  project.provide("tarball", path.join(scratch, ...readdirSync(scratch)));
  project.provide("gitUrl", `git+${pathToFileURL(await commitWorkingTree(scratch)).href}`);
  return () => rmSync(scratch, { recursive: true, force: true });
}

/** A new repository with the checkout's files as they are now, committed or not. */
async function commitWorkingTree(scratch: string) {
  const repository = path.join(scratch, "repository");
  const listing = await outputOf("git ls-files -z --cached --others --exclude-standard", CHECKOUT);
  for (const name of listing.split("\0")) {
    const file = path.join(CHECKOUT, name);
    if (name && existsSync(file)) cpSync(file, path.join(repository, name));
  }
  await outputOf(
    `git init --quiet && git add --all
     git -c user.name=test -c user.email= -c commit.gpgSign=false commit --quiet --message snapshot`,
    repository,
  );
  return repository;
}
