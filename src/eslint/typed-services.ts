import type { Rule } from "eslint";
import type ts from "typescript";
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

If this file is not meant to have types, turn the polymorph rules off for it.
See ${new URL("docs/install.md", packageRoot).href}`,
  );
}
