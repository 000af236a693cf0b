// This module runs before anything that uses TypeScript's API, so it must import nothing that does.
import { createRequire } from "node:module";

const OLDEST = "5.4";
const INSTALL = "npm install --save-dev typescript@6.0";
const INSTALL_BESIDE_7 =
  "npm install --save-dev typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7";

/** What is wrong with the installed `typescript` package and how to put it right, if anything is. */
export function typescriptProblem(): string | undefined {
  return problemWithVersion(installedVersion());
}

export function problemWithVersion(version: string | undefined): string | undefined {
  if (version === undefined) {
    return `eslint-plugin-polymorph needs TypeScript, which is not installed. Run:\n\n  ${INSTALL}`;
  }
  if (isAtLeast(version, "7")) {
    return (
      `eslint-plugin-polymorph needs the compiler API of TypeScript ${OLDEST} to 6.0, but "typescript" is ${version}.\n` +
      `Install 6.0 under that name and keep 7 beside it as tsc:\n\n  ${INSTALL_BESIDE_7}`
    );
  }
  if (!isAtLeast(version, OLDEST)) {
    return `eslint-plugin-polymorph needs TypeScript ${OLDEST} to 6.0, but "typescript" is ${version}. Run:\n\n  ${INSTALL}`;
  }
  return undefined;
}

function isAtLeast(version: string, minimum: string): boolean {
  return version.localeCompare(minimum, "en", { numeric: true }) >= 0;
}

function installedVersion(): string | undefined {
  try {
    const require = createRequire(import.meta.url);
    return (require("typescript/package.json") as { version: string }).version;
  } catch {
    return undefined;
  }
}
