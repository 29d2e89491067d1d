import { expect, test } from "vitest";
import { Registry } from "../../src/engine/registry/registry.js";

const transform = (id: string, family?: string) => ({ id, family, summary: id, create: () => ({}) });
const builtIns = { transforms: [transform("enum-loop", "arithmetic"), transform("magic-number", "values")], api: {} };

test.each(["magic-number", "values"])("a user's transform called %s wins over the built-in name", async (id) => {
  const own = transform(id);
  const registry = await Registry.load(builtIns, [own], "/");
  expect(registry.require(id)).toEqual([own]);
  expect(registry.get(id)).toBe(own);
});

test.each(["enum-loop", "arithmetic"])("the name %s stays reserved", async (id) => {
  await expect(Registry.load(builtIns, [transform(id)], "/")).rejects.toThrow(
    `The id ${id} in \`transforms\` is taken.`,
  );
});

test("two of a user's transforms cannot share an id", async () => {
  const twins = [transform("magic-number"), transform("magic-number")];
  await expect(Registry.load(builtIns, twins, "/")).rejects.toThrow("is taken");
});
