import type { ParserServicesWithTypeInformation, TSESLint } from "@typescript-eslint/utils";
import { packageRoot } from "../core/package.js";
import { SetupError } from "./setup-error.js";

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** The parser's link to the TypeScript program. Without one, the run ends with what to configure. */
export function typedServices(context: Context): ParserServicesWithTypeInformation {
  const services = context.sourceCode.parserServices;
  if (services?.program) return services as ParserServicesWithTypeInformation;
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
