import { chain, importShapes, MAIN, SHAPES } from "../cli/fixtures.js";

export const CHAIN = "no-instanceof-chain";
export const GAP = "exhaustive-dispatch";

/** A chain that throws for a class without a branch. */
export function strictChain(name: string, from?: string) {
  return importShapes(from) + chain(name).replace("return -1;", 'throw new Error("unknown");');
}

/** `src/main.ts` prints "12 9 0". */
export const PROJECT = {
  "src/shapes.ts": SHAPES,
  "src/area.ts": strictChain("area"),
  "src/main.ts": `${MAIN}declare const console: { log(...values: unknown[]): void };\n`,
};

export const STAR = `export class Star extends Shape {
  readonly points = 5;
}
`;

export const STAR_FILE = `import { Shape } from "./shapes.js";\n\n${STAR}`;
