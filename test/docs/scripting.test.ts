import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Editor } from "../../src/edits/editor.js";
import { defineTransform, run } from "../../src/index.js";
import { Model } from "../../src/semantics/model.js";
import { project } from "../cli/support.js";
import { SCRIPTING, SCRIPTS, SHOWN_RUNS } from "./markdown.js";

// test/package.test.ts type-checks these scripts, and runs their fixture tests, against the installed package.

test("every script is shown at work", () => {
  expect([...SHOWN_RUNS.map(({ id }) => `${id}.ts`), "transforms.test.mjs"]).toEqual(Object.keys(SCRIPTS));
  expect(SCRIPTING.match(/```\w/g)).toHaveLength(Object.keys(SCRIPTS).length + SHOWN_RUNS.length);
});

test.each(SHOWN_RUNS)("$id makes the diff that is shown", ({ args, before, after }) => {
  const folder = project({ ...SCRIPTS, "A.cs": before });
  expect(folder.cli(...args, "--write").status).toBe(0);
  expect(folder.read("A.cs")).toBe(after);
});

test("replace-obsolete grades its fixes as the text says", () => {
  const folder = project({ ...SCRIPTS, "A.cs": SHOWN_RUNS[1].before });
  expect(folder.json("-t", "replace-obsolete.ts").findings.map(({ fix }) => fix)).toEqual([
    "safe",
    null,
    "safe",
    "unsafe",
  ]);
});

test("console.log prints the trees that are shown", async () => {
  const rows = [...SCRIPTING.matchAll(/^\| `(.+?)` \| `(\(.+?\))` \|/gm)];
  const trees: string[] = [];
  const printer = defineTransform({
    id: "print",
    summary: "",
    create: () => ({ return_statement: (node) => void trees.push(inspect(node.field("value"))) }),
  });
  await run({ sources: { "A.cs": rows.map(([, code]) => `return ${code};\n`).join("") }, transforms: [printer] });
  expect(trees).not.toEqual([]);
  expect(trees).toEqual(rows.map(([, , tree]) => tree));
});

test("the questions and helpers that are named exist", () => {
  const owners = { model: Model.prototype, edit: Editor.prototype };
  const mentions = [...SCRIPTING.matchAll(/`(model|edit)\.(\w+)/g)];
  expect(mentions).not.toEqual([]);
  expect(mentions.filter(([, owner, name]) => !(name in owners[owner])).map(([mention]) => mention)).toEqual([]);
});
