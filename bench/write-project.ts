import fs from "node:fs";
import path from "node:path";
import { cachedFolder, writeJson } from "../scripts/corpus/install.js";
import type { Files } from "./generate.js";

/** The folder of a generated project. It is kept between runs, so nothing may write to it. */
export function writeProject(files: Files): string {
  const compilerOptions = { strict: true, lib: ["es2022"], module: "preserve", types: [] };
  return cachedFolder("generated/project", [files, compilerOptions], (draft) => {
    writeJson(path.join(draft, "tsconfig.json"), { compilerOptions });
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(draft, name)), { recursive: true });
      fs.writeFileSync(path.join(draft, name), text);
    }
  });
}
