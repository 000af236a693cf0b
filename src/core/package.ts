import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

// Resolved by the package's own name, so that it is the same from the sources and from dist/.
const require = createRequire(import.meta.url);
const manifestPath = require.resolve("eslint-plugin-polymorph/package.json");

export const packageRoot = new URL(".", pathToFileURL(manifestPath));
export const manifest = require(manifestPath) as { name: string; version: string };
