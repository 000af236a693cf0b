import type { Rule, SourceCode } from "eslint";
import ts from "../compiler/typescript.cjs";
import { packageRoot } from "../core/package.js";
import { SetupError } from "./setup-error.js";

/** What typescript-eslint's parser adds to a file that it has types for. */
export interface TypedServices {
  readonly program: ts.Program;
  readonly esTreeNodeToTSNodeMap: WeakMap<object, ts.Node>;
  readonly tsNodeToESTreeNodeMap: WeakMap<ts.Node, { readonly range: [number, number] }>;
}

/** The parser's link to the TypeScript program. Without one, the run ends with what to configure. */
export function typedServices(context: Rule.RuleContext): TypedServices {
  const services = context.sourceCode.parserServices as Partial<TypedServices> | undefined;
  if (services?.program) return services as TypedServices;
  throw new SetupError(
    `${context.id} needs type information, and ESLint has none for ${context.filename}.
Add this to your ESLint config, with \`import tseslint from "typescript-eslint"\`:

  {
    files: ["**/*.{ts,tsx,mts,cts}"],
    languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  }

If this file is not meant to have types, add \`polymorph.configs.disableTypeChecked\` for it, as you
would \`tseslint.configs.disableTypeChecked\`.
See ${new URL("docs/install.md", packageRoot).href}`,
  );
}

/** The statements of a file, or of a Svelte component's scripts, with what the compiler made of each. */
export function mappedStatementsOf(
  { ast }: SourceCode,
  services: TypedServices,
): { readonly node: ts.Node; readonly end: number }[] {
  const isScript = (child: { type: string }): child is typeof child & Pick<typeof ast, "body"> =>
    child.type === "SvelteScriptElement";
  const children: readonly { type: string; range?: [number, number] | undefined }[] = ast.body;
  return children
    .flatMap((child) => (isScript(child) ? child.body : child))
    .flatMap((statement) => {
      const node = services.esTreeNodeToTSNodeMap.get(statement);
      const end = statement.range?.[1];
      return node && end !== undefined ? { node, end } : [];
    });
}

/** The file that the compiler was given. Undefined for a component with no script. */
export function parsedFileOf(
  sourceCode: SourceCode,
  services: TypedServices,
): ts.SourceFile | undefined {
  const node =
    services.esTreeNodeToTSNodeMap.get(sourceCode.ast) ??
    mappedStatementsOf(sourceCode, services)[0]?.node;
  const file = node?.getSourceFile();
  if (!file || ts.isSourceFile(file)) return file;
  throw new SetupError(
    `eslint-plugin-polymorph loaded TypeScript ${ts.version}, but the parser uses another version.
In your ESLint config, import typescript-eslint before eslint-plugin-polymorph.`,
  );
}
