import fc from "fast-check";
import ts from "typescript";

/** Raise it for a longer search: `DAMAGE_RUNS=500 npx vitest run tests/robustness/half-typed`. */
const RUNS = Number(process.env.DAMAGE_RUNS ?? 3);
const SEED = 20_000;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };

function nodesOf(text: string) {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node) => {
    if (node.getWidth() > 0) nodes.push(node);
    node.getChildren().forEach(visit);
  };
  ts.createSourceFile("text.ts", text, ts.ScriptTarget.Latest, true).statements.forEach(visit);
  return nodes;
}

function replace(text: string, node: ts.Node, replacement: string) {
  return text.slice(0, node.getStart()) + replacement + text.slice(node.end);
}

/** The text up to each token, with its open brackets closed as an editor would close them. */
function truncations(text: string, nodes: readonly ts.Node[]) {
  const open: string[] = [];
  return nodes.filter(ts.isToken).map((token) => {
    const closer = CLOSERS[token.getText()];
    if (closer) open.unshift(closer);
    else if (token.getText() === open[0]) open.shift();
    return text.slice(0, token.end) + open.join("");
  });
}

/** Every way to damage a text, by kind. */
function damagesOf(text: string) {
  const nodes = nodesOf(text);
  const names = nodes.filter(ts.isIdentifier);
  const typeNames = new Set(names.map((name) => name.text).filter((name) => /^[A-Z]/.test(name)));
  return [
    truncations(text, nodes),
    // A token, or anything larger: a parameter, a clause, a body, a class.
    nodes.map((node) => replace(text, node, "")),
    names.map((name) => replace(text, name, name.text.slice(0, -1) || "_")),
    // The wrong completion, which also makes duplicate declarations and circular `extends`.
    names
      .filter((name) => typeNames.has(name.text))
      .flatMap((name) => [...typeNames].map((other) => replace(text, name, other))),
  ];
}

/** The same few damaged texts of each kind on every run, from those that `accept` lets through. */
export function damaged(text: string, accept: (text: string) => boolean = () => true) {
  return damagesOf(text).flatMap((kind) => {
    const texts = [...new Set(kind)].filter((other) => other !== text);
    const shuffle = fc.shuffledSubarray(texts, { minLength: texts.length });
    const chosen: string[] = [];
    for (const other of fc.sample(shuffle, { seed: SEED, numRuns: 1 }).flat()) {
      if (chosen.length < RUNS && accept(other)) chosen.push(other);
    }
    return chosen;
  });
}
