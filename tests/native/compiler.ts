import path from "node:path";

/** The folder of TypeScript 7. */
export const NATIVE_COMPILER = path.join(
  import.meta.dirname,
  "../../node_modules/@typescript/native",
);
