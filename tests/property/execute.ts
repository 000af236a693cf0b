import { types } from "node:util";
import vm from "node:vm";
import { ROOT } from "../support/project.js";
import { resolve } from "./compiler.js";

/**
 * Loads `main.ts`, then makes each call that it passed to `trial`, one after the other. Returns all
 * that can be observed: what is logged, returned, yielded and thrown, and the subjects' own keys.
 */
export async function execute(modules: ReadonlyMap<string, string>) {
  const lines: string[] = [];
  const log = (line: unknown) => void lines.push(String(line));
  const trials: [subject: unknown, call: () => unknown][] = [];
  const trial = (subject: unknown, call: () => unknown) => void trials.push([subject, call]);
  const metadata = (key: string, types: unknown) => {
    const names = [types].flat().map((type) => (typeof type === "function" ? type.name : type));
    log(`metadata ${key} ${names.join()}`);
  };

  const loaded = new Map<string, object>();
  const load = (name: string) => {
    const known = loaded.get(name);
    if (known) return known;
    const exports = {};
    loaded.set(name, exports);
    const require = (specifier: string) => load(resolve(name, specifier));
    const given = { exports, require, console: { log }, trial, unseen, Reflect: { metadata } };
    vm.compileFunction(modules.get(name) ?? "", Object.keys(given))(...Object.values(given));
    return exports;
  };
  try {
    load(`${ROOT}/main.ts`);
  } catch (error) {
    return [...lines, `failed to load: ${String(error)}`];
  }

  for (const [subject, call] of trials) {
    log(`call with ${show(subject)}`);
    try {
      log(`returned ${JSON.stringify(await finish(call(), log))}`);
    } catch (error) {
      // The runtime words its own errors after the code, which a rewrite may change.
      const isRuntimes = error instanceof TypeError || error instanceof RangeError;
      log(`threw ${isRuntimes ? error.name : String(error)}`);
    }
    log(`left ${show(subject)}`);
  }
  return lines;
}

/** Makes it an instance of a subclass from outside the program, with the other value of the flag. */
function unseen(model: { isRound: boolean }) {
  const prototype = Object.create(Object.getPrototypeOf(model) as object) as object;
  Object.setPrototypeOf(model, prototype);
  return Object.assign(model, { isRound: !model.isRound });
}

function finish(result: unknown, log: (line: string) => void) {
  // This line parts what ran at once from what ran after the first `await`.
  if (types.isPromise(result)) log("got a promise");
  if (!types.isGeneratorObject(result)) return result;
  for (let step = result.next(); ; step = result.next()) {
    if (step.done) return step.value as unknown;
    log(`yielded ${String(step.value)}`);
  }
}

function show(value: unknown) {
  if (typeof value !== "object" || !value) return String(value);
  return `${value.constructor.name} ${JSON.stringify(value)} with keys ${Object.keys(value).join()}`;
}
