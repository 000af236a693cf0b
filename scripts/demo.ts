// Lints the example project, then prints a rewrite that spans several of its files. It changes nothing.
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { main } from "../src/cli/main.js";
import { packageRoot } from "../src/core/package.js";

const CONFIG = "eslint.demo.js";
const REFACTOR = ["refactor", "src/fees.ts:8", "--to", "method", "--name", "fee"];

process.chdir(fileURLToPath(new URL("examples/shop", packageRoot)));

console.log(`examples/shop$ eslint --config ${CONFIG} src`);
const eslint = new ESLint({ overrideConfigFile: CONFIG });
const formatter = await eslint.loadFormatter();
console.log(await formatter.format(await eslint.lintFiles("src")));

console.log(`examples/shop$ polymorph ${REFACTOR.join(" ")}\n`);
await main(REFACTOR);
