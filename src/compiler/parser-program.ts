import { typeNodeFromText } from "./type-nodes.js";
import ts from "./typescript.cjs";

/** The meanings that both compilers have. The classic `All` is -1, which the native one rejects. */
const ALL_MEANINGS = ts.SymbolFlags.ModuleExports * 8 - 1;

const completed = new WeakMap<ts.Program, ts.Program>();

/** Whether it is from a native backend of typescript-eslint's, whose trees cannot go into another program. */
export function isFromNativeBackend(program: ts.Program): boolean {
  // It has a getter that throws for each member that it lacks.
  return Object.getOwnPropertyDescriptor(program, "emit")?.get !== undefined;
}

/** A program from typescript-eslint's parser, with what the checks need and its native backends lack. */
export function completeProgram(program: ts.Program): ts.Program {
  if (!isFromNativeBackend(program)) return program;
  const known = completed.get(program);
  if (known) return known;
  const checker = completeChecker(program.getTypeChecker());
  const whole = overriding(program, { getTypeChecker: () => checker });
  completed.set(program, whole);
  return whole;
}

function completeChecker(partial: ts.TypeChecker): ts.TypeChecker {
  const checker: ts.TypeChecker = overriding(partial, {
    resolveName: (name, location, meaning, excludeGlobals) =>
      partial.resolveName(name, location, meaning & ALL_MEANINGS, excludeGlobals),
    typeToTypeNode: (type, enclosing, flags) => typeNodeFromText(checker, type, enclosing, flags),
    isOptionalParameter: ({ parent, pos, questionToken, initializer }) =>
      !!questionToken ||
      (!!initializer &&
        parent.parameters.every(
          (each) =>
            each.pos < pos || (each.questionToken ?? each.initializer ?? each.dotDotDotToken),
        )),
    getSymbolsOfParameterPropertyDeclaration(parameter, name) {
      const owner = partial.getTypeAtLocation(parameter.parent.parent).getSymbol();
      const property = owner && partial.getDeclaredTypeOfSymbol(owner).getProperty(name);
      const own = partial.getSymbolAtLocation(parameter.name);
      return own && property ? [own, property] : [];
    },
  });
  return checker;
}

/** Those getters cannot be copied or assigned to. */
function overriding<Target extends object>(target: Target, members: Partial<Target>): Target {
  return Object.create(
    target,
    Object.getOwnPropertyDescriptors(members) as PropertyDescriptorMap,
  ) as Target;
}
