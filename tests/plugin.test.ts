import { expect, test } from "vitest";
import plugin from "../src/eslint/plugin.js";

test("both presets register the plugin itself, so that they can be combined", () => {
  expect(plugin.configs.recommended.plugins?.polymorph).toBe(plugin);
  expect(plugin.configs.strict.plugins?.polymorph).toBe(plugin);
});

test("strict turns on every rule, and recommended is a part of it", () => {
  const strict = Object.keys(plugin.configs.strict.rules ?? {});
  expect(strict).toEqual(Object.keys(plugin.rules).map((name) => `polymorph/${name}`));
  expect(strict).toEqual(
    expect.arrayContaining(Object.keys(plugin.configs.recommended.rules ?? {})),
  );
});
