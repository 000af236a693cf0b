// One small program with an instanceof chain, in one file and in two.

export const CLASSES = `export abstract class Shape {}

export class Circle extends Shape {
  radius = 1;
}

export class Square extends Shape {
  side = 2;
}

export class Strip extends Shape {
  length = 5;
}
`;

export const CHAIN = `export function area(shape: Shape): number {
  if (shape instanceof Circle) return 3 * shape.radius ** 2;
  if (shape instanceof Square) return shape.side ** 2;
  if (shape instanceof Strip) return shape.length;
  return 0;
}

console.log([new Circle(), new Square(), new Strip()].map((shape) => area(shape)).join());
`;

export const OUTPUT = "3,4,5\n";

export const ONE_FILE = { "src/main.ts": `${CLASSES}\n${CHAIN}` };

export const TWO_FILES = {
  "src/shapes.ts": CLASSES,
  "src/main.ts": `import { Circle, type Shape, Square, Strip } from "./shapes.js";\n\n${CHAIN}`,
};
export const TWO_FILES_FINDING = "src/main.ts:4 polymorph/no-instanceof-chain";
