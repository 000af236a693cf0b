/** A hierarchy with a subclass of a subclass, and a class that the tests' branches leave unnamed. */
export const SHAPES = `abstract class Shape {
  id = 0;
}
class Circle extends Shape {
  radius = 2;
}
class Ring extends Circle {
  hole = 1;
}
class Square extends Shape {
  side = 3;
}
class Line extends Shape {
  span = 4;
}
const shapes: Shape[] = [new Circle(), new Ring(), new Square(), new Line()];
`;

/** A program that defines `f` in `code`, and prints what it gives for each shape. */
export function withShapes(code: string, call = "f(shape)") {
  return `${SHAPES}${code}\nfor (const shape of shapes) console.log(${call}, Object.keys(shape));\n`;
}

/** The same hierarchy, a class a file. */
export const SHAPE_FILES = {
  "shape.ts": `export abstract class Shape {\n  id = 0;\n}\n`,
  "circle.ts": `import { Shape } from "./shape.js";\n\nexport class Circle extends Shape {\n  radius = 2;\n}\n`,
  "square.ts": `import { Shape } from "./shape.js";\n\nexport class Square extends Shape {\n  side = 3;\n}\n`,
  "main.ts": `import { Circle } from "./circle.js";
import { Square } from "./square.js";
import { f } from "./host.js";
for (const shape of [new Circle(), new Square()]) console.log(f(shape));
`,
};

export const SHAPE_IMPORTS = `import { Circle } from "./circle.js";
import type { Shape } from "./shape.js";
import { Square } from "./square.js";
`;
