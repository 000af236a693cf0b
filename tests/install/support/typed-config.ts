import { COMPILER_OPTIONS, type UserProject } from "./user-project.js";

/** The compiler's complaints about config files, and about the plugin's own declarations. */
export async function typeErrorsIn(project: UserProject, files: string[]) {
  const compilerOptions = { ...COMPILER_OPTIONS, checkJs: true, noEmit: true, skipLibCheck: false };
  project.write({ "tsconfig.configs.json": JSON.stringify({ compilerOptions, files }) });
  const { stdout, stderr } = await project.run("npx tsc --project tsconfig.configs.json");
  const isAboutAnotherPackage = (line: string) =>
    /^(\s|node_modules\/(?!eslint-plugin-polymorph\/dist\/))/.test(line);
  return `${stdout}${stderr}`.split("\n").filter((line) => line && !isAboutAnotherPackage(line));
}
