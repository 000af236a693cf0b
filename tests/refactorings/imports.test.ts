import { expect, test } from "vitest";
import { compileErrors } from "../support/project.js";
import { attempt, rewrite } from "../support/rewrite.js";
import { SHAPE_FILES, SHAPE_IMPORTS } from "./shapes.js";

function project(head: string, circle: string, others: Record<string, string> = {}) {
  const host = `${SHAPE_IMPORTS}${head}
export function f(shape: Shape) {
  if (shape instanceof Circle) return ${circle}; // here
  if (shape instanceof Square) return shape.side;
  return 0;
}
`;
  return { ...SHAPE_FILES, "host.ts": host, ...others };
}

const MATH = { "lib/math.ts": "export const twice = (n: number) => n * 2;\nexport default 3;\n" };

test("imports move with the code, under the names that it used", () => {
  const files = rewrite(
    project(
      'import three, { twice as double } from "./lib/math.js";\nimport * as math from "./lib/math.js";',
      "double(shape.radius) + three + math.twice(1)",
      MATH,
    ),
    "method",
  );
  expect(files["host.ts"]?.match(/^import .*/gm)).toEqual([
    'import type { Shape } from "./shape.js";',
  ]);
  expect(files["circle.ts"]).toContain('import { twice as double } from "./lib/math.js";');
  expect(files["square.ts"]).not.toContain("math");
});

test("a name that the class's file already uses is imported under another", () => {
  const circle = `${SHAPE_FILES["circle.ts"]}export const twice = "again";\n`;
  const files = rewrite(
    project('import { twice } from "./lib/math.js";', "twice(shape.radius)", {
      ...MATH,
      "circle.ts": circle,
    }),
    "method",
  );
  expect(files["circle.ts"]).toContain("import { twice as importedTwice }");
});

test("an import goes to the declaring file, not through a barrel that would close a cycle", () => {
  const index = 'export * from "./circle.js";\nexport * from "./lib/math.js";\n';
  const files = rewrite(
    project('import { twice } from "./index.js";', "twice(shape.radius)", {
      ...MATH,
      "index.ts": index,
    }),
    "method",
  );
  expect(files["circle.ts"]).toContain('from "./lib/math.js"');
});

test("a helper of the host is passed in where importing it would close a cycle", () => {
  const files = rewrite(
    project(
      "const unit = new Circle();\nconst scale = (n: number) => n * unit.radius;",
      "scale(shape.radius)",
    ),
    "method",
  );
  expect(files["host.ts"]).toContain("return shape.f(scale);");
  expect(files["circle.ts"]).not.toContain("host");
});

test("an import that is no longer needed stays for its effects", () => {
  const files = rewrite(
    project("", "shape.radius", {
      "square.ts": `${SHAPE_FILES["square.ts"]}console.log("registered");\n`,
      "main.ts":
        'import { Circle } from "./circle.js";\nimport { f } from "./host.js";\nconsole.log(f(new Circle()));\n',
    }),
    "method",
  );
  expect(files["host.ts"]?.match(/^import .*/gm)).toEqual([
    'import type { Shape } from "./shape.js";',
    'import "./square.js";',
  ]);
});

test.each(["visitor", "match"] as const)(
  "%s adds only imports of types, spelled like the others",
  (target) => {
    const bare = Object.entries(project("", "shape.radius")).map(([name, text]) => [
      name,
      text.replaceAll('.js"', '"').replaceAll('"', "'"),
    ]);
    const files = rewrite(Object.fromEntries(bare), target, {
      compilerOptions: { verbatimModuleSyntax: true, noUnusedLocals: true },
    });
    expect(files["shape.ts"]?.match(/^import .*/gm)).toEqual([
      "import type { Circle } from './circle';",
      "import type { Square } from './square';",
    ]);
  },
);

test("a new import goes below a file's header and above the comment of its class", () => {
  const shape = `// Licence.\n\n/** A shape. */\n${SHAPE_FILES["shape.ts"]}`;
  const files = rewrite(project("", "shape.radius", { "shape.ts": shape }), "visitor");
  expect(files["shape.ts"]).toMatch(
    /^\/\/ Licence\.\n\n(?:import .*\n){2}\n\/\*\* A shape\. \*\/\nexport abstract/,
  );
});

test("a class that the host imports under another name has its own in its own file", () => {
  const files = rewrite(
    project('import { Circle as Round } from "./circle.js";', "new Round().radius"),
    "method",
  );
  expect(files["circle.ts"]).toContain("return new Circle().radius;");
});

test("a caller is found under the name of its default import", () => {
  const sources = project("export default f;", "shape.radius", {
    "main.ts": 'import size from "./host.js";\nconsole.log(size(JSON.parse("null")));\n',
  });
  expect(rewrite(sources, "method")["host.ts"]).toContain("shape instanceof Shape");
});

test("a path alias for a folder is no package, so its classes may import from outside it", () => {
  const compilerOptions = { paths: { "@/*": ["/project/*"] } };
  const { outcome, after } = attempt(
    {
      "shapes/index.ts": `export class Shape { id = 0; }
export class Circle extends Shape { radius = 2; }
export class Square extends Shape { side = 3; }`,
      "main.ts": `import { Circle, type Shape, Square } from "@/shapes";
export interface Pen { width: number }
export function f(shape: Shape, pen: Pen) {
  if (shape instanceof Circle) return shape.radius * pen.width; // here
  if (shape instanceof Square) return shape.side;
  return 0;
}`,
    },
    "method",
    { compilerOptions },
  );
  expect(outcome.kind).toBe("rewrite");
  expect(compileErrors(after, compilerOptions)).toEqual([]);
});

test("an import of types goes where the file's order puts it, spaced as its neighbours are", () => {
  const after = rewrite(
    {
      ...SHAPE_FILES,
      "base.ts": "export const BASE = 0;\n",
      "zero.ts": "export const ZERO = 0;\n",
      "shape.ts": `import {BASE} from "./base.js";\nimport {ZERO} from "./zero.js";\n\nexport abstract class Shape {\n  id = BASE + ZERO;\n}\n`,
      "host.ts": `${SHAPE_IMPORTS}export function f(s: Shape) {\n  if (s instanceof Square) return s.side; // here\n  if (s instanceof Circle) return s.radius;\n  return 0;\n}\n`,
    },
    "visitor",
  );
  expect(after["shape.ts"]).toContain(`import {BASE} from "./base.js";
import type {Circle} from "./circle.js";
import type {Square} from "./square.js";
import {ZERO} from "./zero.js";`);
});
