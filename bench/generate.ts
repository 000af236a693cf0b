import ts from "typescript";

/** File names with their text. */
export type Files = Record<string, string>;

const FAMILY_SIZE = 10;
const CHAIN_FILES = 20;

function times(count: number, write: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => write(index));
}

function subclass(name: string, base: string, index: number): string {
  return `export class ${name} extends ${base} {
  readonly size${index}: number = ${index};
  override weigh(unit: number): number {
    return unit * this.size${index};
  }
}
`;
}

function chain(base: string, classes: readonly string[]): string {
  const branches = classes.map(
    (name, index) => `if (item instanceof ${name}) {
    return item.size${index} * scale;
  }`,
  );
  return `export function measure(item: ${base}, scale: number): number {
  ${branches.join(" else ")}
  return 0;
}
`;
}

/**
 * Families of ten classes, each with a chain and a downcast in a second file. All have one root, so
 * that a rule which walks a whole hierarchy for each class or cast shows as quadratic.
 */
export function manyClasses(count: number): Files {
  const files: Files = {
    "root.ts": "export abstract class Root {\n  abstract weigh(unit: number): number;\n}\n",
  };
  for (let family = 0; family < count / FAMILY_SIZE; family++) {
    const base = `Family${family}`;
    const classes = times(FAMILY_SIZE - 1, (index) => `${base}Member${index}`);
    files[`family${family}.ts`] = [
      'import { Root } from "./root.js";\n',
      `export abstract class ${base} extends Root {\n  readonly family${family} = true;\n}\n`,
      ...classes.map((name, index) => subclass(name, base, index)),
    ].join("\n");
    files[`use${family}.ts`] = [
      `import { ${[base, ...classes].join(", ")} } from "./family${family}.js";`,
      'import type { Root } from "./root.js";\n',
      chain(base, classes),
      `export const first = (item: Root): number => (item as ${base}Member0).size0;\n`,
    ].join("\n");
  }
  return files;
}

/** Files that each hold a hierarchy and a chain over it, so that the rules build every rewrite too. */
export function longChains(branches: number): Files {
  const classes = times(branches, (index) => `Variant${index}`);
  const text = [
    "export abstract class Item {\n  abstract weigh(unit: number): number;\n}\n",
    ...classes.map((name, index) => subclass(name, "Item", index)),
    chain("Item", classes),
  ].join("\n");
  return Object.fromEntries(
    times(CHAIN_FILES, (index) => `chain${index}.ts`).map((name) => [name, text]),
  );
}

function family(name: string, count: number): { classes: string[]; text: string } {
  const classes = times(count, (index) => `${name}${index}`);
  const base = `export abstract class ${name} {\n  abstract weigh(unit: number): number;\n}\n`;
  return {
    classes,
    text: base + classes.map((each, index) => subclass(each, name, index)).join(""),
  };
}

/** One file with many chains over one hierarchy. */
export function manyChains(count: number): Files {
  const { classes, text } = family("Item", 3);
  const chains = times(count, (index) =>
    chain("Item", classes).replace("measure", `measure${index}`),
  );
  return { "chains.ts": text + chains.join("") };
}

/** A chain over one line of classes, each of which extends the one before. */
export function manyLevels(count: number): Files {
  const classes = times(count, (index) => `Level${index}`);
  const levels = classes.map((name, index) => subclass(name, classes[index - 1] ?? "Item", index));
  const tested = chain("Item", classes.slice(0, 3).reverse());
  return {
    "levels.ts": family("Item", 0).text + levels.join("") + tested.replaceAll(/size\d/g, "size0"),
  };
}

/** A monorepo whose packages each have a chain over the classes of the one before. */
export function manyPackages(count: number): Files {
  const files: Files = { "package.json": JSON.stringify({ workspaces: ["*"] }) };
  for (let index = 0; index < count; index++) {
    const [own, used] = [family(`Own${index}_`, 200), `Own${Math.max(index - 1, 0)}_`];
    const { classes } = family(used, 3);
    const imports = `import { ${[used, ...classes].join(", ")} } from "p${Math.max(index - 1, 0)}";\n`;
    files[`p${index}/package.json`] = JSON.stringify({ name: `p${index}`, private: true });
    files[`p${index}/tsconfig.json`] = JSON.stringify({ extends: "../tsconfig.json" });
    files[`p${index}/src/index.ts`] = own.text;
    files[`p${index}/src/use.ts`] = imports + chain(used, classes);
  }
  return files;
}

/** An application with a chain over the classes of a built project of this many files, which it references. */
export function largeReference(count: number): Files {
  const { classes, text } = family("Item", 3);
  const sources: Files = { index: text };
  for (let index = 1; index < count; index++) {
    sources[`part${index}`] =
      `export class Part${index} {\n  readonly size: number = ${index};\n}\n`;
  }
  const config = (options: object, rest: object = {}): string =>
    JSON.stringify({
      extends: "../tsconfig.json",
      compilerOptions: options,
      include: ["src"],
      ...rest,
    });
  const files: Files = {
    "core/tsconfig.json": config({ composite: true, rootDir: "src", outDir: "out" }),
    "app/tsconfig.json": config({}, { references: [{ path: "../core" }] }),
    "app/src/main.ts": `import { Item, ${classes.join(", ")} } from "../../core/out/index.js";\n${chain("Item", classes)}`,
  };
  for (const [name, source] of Object.entries(sources)) {
    files[`core/src/${name}.ts`] = source;
    files[`core/out/${name}.d.ts`] = ts.transpileDeclaration(source, {}).outputText;
  }
  return files;
}
