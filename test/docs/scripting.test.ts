import { inspect } from "node:util";
import { expect, test } from "vitest";
import { withCurrentTables } from "../../scripts/docs/scripting-tables.js";
import { Editor } from "../../src/edits/editor.js";
import { TOKEN_FIELD_NAMES, TOKEN_FIELDS } from "../../src/engine/prefilter/token-fields.js";
import * as api from "../../src/index.js";
import { SUBJECTS } from "../../src/semantics/clues/marks.js";
import { Model } from "../../src/semantics/model.js";
import { project } from "../cli/support.js";
import { SAMPLES, SCRIPTING, SCRIPTS, SHOWN_CHECKS, SHOWN_RUNS } from "./markdown.js";

// test/package.test.ts type-checks these scripts, and runs their fixture tests, against the installed package.

test("every script is shown at work, and no code block goes untested", () => {
  const shown = [...SHOWN_RUNS, ...SHOWN_CHECKS];
  expect([...shown.map(({ id }) => `${id}.ts`), "transforms.test.mjs"]).toEqual(Object.keys(SCRIPTS));
  expect(SCRIPTING.match(/```\w/g)).toHaveLength(Object.keys({ ...SCRIPTS, ...SAMPLES }).length + shown.length);
});

test.each(SHOWN_CHECKS)("$id prints what is shown", ({ args, output }) => {
  const { status, stdout, stderr } = project({ ...SCRIPTS, ...SAMPLES, "Color.cs": "" }).cli(...args);
  expect([status, (stdout + stderr).trimEnd()]).toEqual([1, output.trimEnd()]);
});

test("every field of a need is described", () => {
  const section = SCRIPTING.slice(SCRIPTING.indexOf("## Needs"), SCRIPTING.indexOf("## The model"));
  expect(TOKEN_FIELD_NAMES.filter((name) => !section.includes(`\`${name}\``))).toEqual([]);
  const choices = [...TOKEN_FIELDS.literals.choices, ...TOKEN_FIELDS.forms.choices, ...SUBJECTS];
  expect(choices.filter((choice) => !section.includes(`"${choice}"`))).toEqual([]);
});

test("the views that are named exist", () => {
  const section = SCRIPTING.slice(
    SCRIPTING.indexOf("C# has several spellings"),
    SCRIPTING.indexOf("Kinds and fields are those"),
  );
  const names = [...section.matchAll(/`(\w+)\((?:node|operand|call)\)`/g)].map(([, name]) => name);
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !(name in api))).toEqual([]);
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
  const printer = api.defineTransform({
    id: "print",
    summary: "",
    create: () => ({ return_statement: (node) => void trees.push(inspect(node.field("value"))) }),
  });
  await api.run({ sources: { "A.cs": rows.map(([, code]) => `return ${code};\n`).join("") }, transforms: [printer] });
  expect(trees).not.toEqual([]);
  expect(trees).toEqual(rows.map(([, , tree]) => tree));
});

test("the questions and helpers that are named exist", () => {
  const owners = { model: Model.prototype, edit: Editor.prototype };
  const mentions = [...SCRIPTING.matchAll(/`(model|edit)\.(\w+)/g)];
  expect(mentions).not.toEqual([]);
  expect(mentions.filter(([, owner, name]) => !(name in owners[owner])).map(([mention]) => mention)).toEqual([]);
});

test("the generated tables are current", () => {
  expect(SCRIPTING, "Run `npm run docs`.").toBe(withCurrentTables(SCRIPTING));
  expect(SCRIPTING).toContain("`enumOf(expression: SyntaxNode): EnumType \\| undefined`");
}, 60_000);
