import fs from "node:fs";
import { expect, test } from "vitest";
import { Session } from "../../src/workspace/session.js";
import { enterProject, tsconfig } from "../cli/support.js";

function open() {
  const folder = enterProject({ "src/a.ts": "export const a = 1;", "src/b.ts": "export {};" });
  const session = new Session();
  const at = (name: string) => `${folder}/${name}`;
  const textOf = (name: string) => {
    const { workspace, project } = session.locate(at("src/b.ts"));
    return workspace.programOf(project).getSourceFile(at(name))?.text;
  };
  return { session, at, textOf };
}

test("unsaved text stands for the file's until the editor lets go of it", () => {
  const { session, at, textOf } = open();
  session.setText(at("src/a.ts"), "// unsaved");
  expect(textOf("src/a.ts")).toBe("// unsaved");
  fs.writeFileSync("src/a.ts", "// saved");
  session.noteSaved(at("src/a.ts"));
  expect(textOf("src/a.ts")).toBe("// unsaved");
  session.setText(at("src/a.ts"), undefined);
  expect(textOf("src/a.ts")).toBe("// saved");
});

test("opening a file as it is on disk makes no new state", () => {
  const { session, at } = open();
  const { workspace } = session.locate(at("src/b.ts"));
  session.setText(at("src/a.ts"), "export const a = 1;");
  expect(session.locate(at("src/a.ts")).workspace).toBe(workspace);
});

test("files come and go, saved or not", () => {
  const { session, at, textOf } = open();
  expect(textOf("src/c.ts")).toBeUndefined();
  session.setText(at("src/c.ts"), "// new");
  expect(textOf("src/c.ts")).toBe("// new");
  session.setText(at("src/c.ts"), undefined);
  expect(textOf("src/c.ts")).toBeUndefined();
  fs.renameSync("src/a.ts", "src/d.ts");
  session.noteSaved(at("src/a.ts"));
  expect([textOf("src/a.ts"), textOf("src/d.ts")]).toEqual([undefined, "export const a = 1;"]);
});

test("a file is in no project while its tsconfig is broken", () => {
  const { session, at, textOf } = open();
  fs.writeFileSync("tsconfig.json", "{ nonsense");
  session.noteSaved(at("tsconfig.json"));
  expect(() => textOf("src/a.ts")).toThrow("tsconfig.json:1");
  fs.writeFileSync("tsconfig.json", tsconfig());
  session.noteSaved(at("tsconfig.json"));
  expect(textOf("src/a.ts")).toBe("export const a = 1;");
});
