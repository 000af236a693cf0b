import { block, type Lines, when } from "./lines.js";
import type { Parts } from "./modules.js";
import type { StoreSpec } from "./spec.js";
import { HERE } from "./spellings.js";

const ITEMS = [
  ["Laptop", "ram"],
  ["Chair", "legs"],
  ["Lamp", "watts"],
] as const;

interface Subclass {
  name: string;
  item: string;
  field: string;
  uses: StoreSpec["subclasses"][number]["uses"];
  parent: string;
}

/** A base that holds an `Asset`, subclasses that each take it for one class, and code that fills them. */
export function storeParts(spec: StoreSpec, hasMetadata: boolean): Parts {
  const subclasses = spec.subclasses.map(({ uses, isBehindMiddle }, index): Subclass => {
    const [item, field] = ITEMS[index] ?? ITEMS[0];
    const parent = isBehindMiddle ? "LoudStore" : `Store${spec.isGeneric ? "<string>" : ""}`;
    return { name: `${item}Store`, item, field, parent, uses: [...new Set(uses)] };
  });
  const middle = block(`export class LoudStore extends Store${spec.isGeneric ? "<string>" : ""}`, [
    ...block("override put(asset: Asset): void", ["console.log(asset.id);", "super.put(asset);"]),
  ]);
  const hasMiddle = spec.subclasses.some(({ isBehindMiddle }) => isBehindMiddle);
  return {
    utilities: when(hasMetadata, "export function traced(..._args: unknown[]): void {}"),
    root: [
      ...block("export class Asset", ["constructor(readonly id: number) {}"]),
      ...ITEMS.flatMap(([item, field], index) =>
        block(`export class ${item} extends Asset`, [`${field} = ${index + 2};`]),
      ),
    ],
    variants: [
      ["store", [...declareStore(spec, hasMetadata), ...when(hasMiddle, ...middle)]],
      ...subclasses.map((each, index): [string, Lines] => [
        each.name.toLowerCase(),
        declareSubclass(each, index === 0),
      ]),
    ],
    stamps: undefined,
    host: [],
    driver: renderCalls(spec, subclasses),
  };
}

function declareStore(spec: StoreSpec, hasMetadata: boolean) {
  const contract = block("export interface Sink", ["put(asset: Asset): void;"]);
  const head = `export class Store${spec.isGeneric ? "<Key = string>" : ""}`;
  return [
    ...when(spec.hasInterface, ...contract),
    ...block(`${head}${spec.hasInterface ? " implements Sink" : ""}`, [
      ...when(spec.isGeneric, "keys: Key[] = [];"),
      "protected readonly rows: Asset[] = [];",
      "latest: Asset | undefined;",
      `// note 1.`,
      "owner: Asset = new Asset(0);",
      "constructor(readonly spare: Asset) {}",
      ...when(hasMetadata && spec.isDecorated, "@traced"),
      ...block("put(asset: Asset): void", [
        ...when(spec.hasLocal, "const kept: Asset = asset;"),
        `this.rows.push(${spec.hasLocal ? "kept" : "asset"});`,
        "this.latest = asset;",
        "this.added(asset);",
      ]),
      ...block("protected added(asset: Asset): void", ["console.log(`added ${asset.id}`);"]),
      ...block("get(id: number): Asset | undefined", [
        "return this.rows.find((row) => row.id === id);",
      ]),
      ...block(`all()${spec.infersResult ? "" : ": Asset[]"}`, ["return [...this.rows];"]),
      ...block("async load(): Promise<Asset>", ["return this.rows[0] ?? this.spare;"]),
      ...when(spec.makesOwn, ...block("reset(): void", ["this.put(new Asset(0));"])),
    ]),
  ];
}

function declareSubclass({ name, item, field, uses, parent }: Subclass, isMarked: boolean) {
  const members = uses.flatMap((use, index) => {
    const here = isMarked && index === 0 ? HERE : "";
    const shown = (result: string, modifier = "") =>
      block(`${modifier}${use}()`, [`${here}return ${result};`]);
    switch (use) {
      case "optional":
        return shown(`(this.get(1) as ${item} | undefined)?.${field}`);
      case "present":
        return shown(`(this.get(1) as ${item}).${field}`);
      case "missing":
        return shown(`(this.get(9) as ${item}).${field}`);
      case "field":
        return shown(`(this.spare as ${item}).${field}`);
      case "elements":
        return shown(`(this.all() as ${item}[]).map((row) => row.${field})`);
      case "callback":
        return shown(`this.rows.map((row) => (<${item}>row).${field})`);
      case "awaited":
        return shown(`((await this.load()) as ${item}).${field}`, "async ");
      case "loop":
        return block("loop()", [
          `${here}for (const row of this.rows) console.log((row as unknown as ${item}).${field});`,
        ]);
      case "parameter":
        return block("protected override added(asset: Asset): void", [
          `${here}console.log((asset as ${item}).${field}); // note 2.`,
        ]);
      case "narrowed":
        return block(`${here}override put(asset: ${item}): void`, [
          `console.log(asset.${field});`,
          "super.put(asset);",
        ]);
      case "forwarder":
        return block(`override get(id: number): ${item} | undefined`, [
          `${here}return super.get(id) as ${item} | undefined;`,
        ]);
      case "redeclared":
        return [`${here}declare latest: ${item} | undefined;`];
    }
  });
  return block(`export class ${name} extends ${parent}`, members);
}

const SILENT = ["parameter", "narrowed", "forwarder", "redeclared"];

function renderCalls({ wrongCaller }: StoreSpec, subclasses: Subclass[]) {
  const calls = subclasses.flatMap(({ name, item, field, uses }, index) => {
    const store = `store${index}`;
    return [
      `const ${store} = new ${name}(new ${item}(7));`,
      `${store}.put(new ${item}(1));`,
      ...when(
        index === 0 && wrongCaller === "direct" && !uses.includes("narrowed"),
        `${store}.put(new Chair(2));`,
      ),
      ...when(
        index === 0 && wrongCaller === "throughBase",
        `const plain: Store = ${store};`,
        "plain.put(new Chair(2));",
      ),
      ...uses
        .filter((use) => !SILENT.includes(use))
        .map((use) => `trial(${store}, () => ${store}.${use}());`),
      `trial(${store}, () => (${store}.get(1) as ${item}).${field});`,
    ];
  });
  return [
    ...calls,
    "const mixed = new Store(new Asset(8));",
    "mixed.put(new Chair(3));",
    "trial(mixed, () => mixed.get(3));",
  ];
}
