import { tsconfig } from "./support.js";

export const SHAPES = `export abstract class Shape {
  readonly id = 0;
}

export class Circle extends Shape {
  readonly radius = 2;
}

export class Square extends Shape {
  readonly side = 3;
}

export class Line extends Shape {
  readonly length = 4;
}
`;

/** A function with a chain, which starts on its second line. */
export function chain(name: string) {
  return `export function ${name}(shape: Shape): number {
  if (shape instanceof Circle) return 3 * shape.radius ** 2;
  if (shape instanceof Square) return shape.side ** 2;
  if (shape instanceof Line) return 0 * shape.length;
  return -1;
}
`;
}

export function importShapes(from = "./shapes.js") {
  return `import { Circle, Line, type Shape, Square } from "${from}";\n\n`;
}

/** The chain is at `src/area.ts:4`. */
export const GEOMETRY = {
  "src/shapes.ts": SHAPES,
  "src/area.ts": importShapes() + chain("area"),
};

/** Prints "12 9 0". */
export const MAIN = `import { area } from "./area.js";
import { Circle, Line, Square } from "./shapes.js";

console.log(area(new Circle()), area(new Square()), area(new Line()));
`;

export function packageConfig(references: string[], options: object = {}) {
  const paths = { "@geo/*": ["../*/src/index.ts"] };
  return tsconfig(
    { composite: true, rootDir: "src", outDir: "dist", paths, ...options },
    { include: ["src"], references: references.map((name) => ({ path: `../${name}` })) },
  );
}

/** Never built. `app` has the chain, at `app/src/index.ts:4`, and does not know of `extra`. */
export const MONOREPO = {
  "tsconfig.json": JSON.stringify({
    files: [],
    references: [{ path: "app" }, { path: "extra" }],
  }),
  "core/tsconfig.json": packageConfig([]),
  "core/src/index.ts": SHAPES,
  "app/tsconfig.json": packageConfig(["core"]),
  "app/src/index.ts": importShapes("@geo/core") + chain("area"),
  "extra/tsconfig.json": packageConfig(["core"]),
  "extra/src/index.ts": `import { Shape } from "@geo/core";

export class Star extends Shape {
  readonly points = 5;
}
`,
};
