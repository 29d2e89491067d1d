import { expect, test } from "vitest";
import { defineTransform, pathOf } from "../../src/index.js";
import { method, onName, renaming, replace, runOn, safe } from "./rules.js";

/** Reports each `here` with the calls of the whole solution. */
const listCalls = (describe = (facts) => ({ message: facts.join() }), factOf = (node) => node.text) =>
  defineTransform({
    id: "list-calls",
    summary: "A test",
    scan: { create: ({ record }) => ({ invocation_expression: (node) => record(factOf(node)) }) },
    create: ({ facts, report }) => ({
      identifier(node) {
        if (node.text === "here") report({ at: node, severity: "info", message: "", ...describe(facts, node) });
      },
    }),
  });

test("a transform gets the facts of every file and branch, each once, in the order of the files", async () => {
  const { findings } = await runOn(
    {
      "Z.cs": "class Z { void M() { Always();\n#if X\nOnlyX();\n#else\nNotX();\n#endif\n} }",
      "A.cs": method("First(); _ = here;"),
      "Generated.g.cs": "class G { void M() { NotEditable(); } }",
    },
    [listCalls()],
  );
  expect(findings).toHaveLength(1);
  const facts = findings[0].message.split(",");
  expect(facts.slice(0, 3)).toEqual(["First()", "NotEditable()", "Always()"]);
  expect(facts.slice(3).sort()).toEqual(["NotX()", "OnlyX()"]);
});

test("a fix that changes the facts has other files checked again", async () => {
  const fixOnceRenamed = listCalls((facts, node) =>
    facts.includes("New()") ? safe(replace(node, pathOf(node), "done")) : {},
  );
  const sources = { "A.cs": method("_ = here;"), "B.cs": "class B { void M() { Old(); } }" };
  const { after } = await runOn(sources, [fixOnceRenamed, renaming("renew", "Old", "New")]);
  expect(after).toEqual({ "A.cs": method("_ = done;"), "B.cs": "class B { void M() { New(); } }" });
});

test("a fact that is not plain data is an error that names the transform and the file", async () => {
  const { errors } = await runOn({ "A.cs": method("First();") }, [listCalls(undefined, (node) => ({ node }))]);
  expect(errors).toEqual([
    { file: "A.cs", reason: expect.stringMatching(/^list-calls threw: A fact must be plain data/) },
  ]);
});

test("a misspelt listener gets one notice with the nearest kind", async () => {
  const slip = defineTransform({ id: "slip", summary: "A test", create: () => ({ switch_statment() {} }) });
  const { notices } = await runOn({ "A.cs": method(""), "B.cs": "class B { }" }, [slip]);
  expect(notices).toEqual([
    'slip has a listener for "switch_statment", which is no kind of node. Did you mean switch_statement?',
  ]);
});

test("a misspelt subject gets a notice, and hides nothing", async () => {
  const slip = onName("slip", "x", () => ({}), { subject: "enums", triggers: [/x/] });
  const { notices, findings } = await runOn({ "A.cs": method("x++;") }, [slip]);
  expect(notices).toEqual(['slip: The unknown subject "enums" is ignored. Did you mean enum?']);
  expect(findings).toHaveLength(1);
});
