// The plugin imports this first: under TypeScript 7 the modules after it fail with a bare TypeError.
import { typescriptProblem } from "../compiler/version.js";
import { SetupError } from "./setup-error.js";

const problem = typescriptProblem();
if (problem !== undefined) throw new SetupError(problem);
