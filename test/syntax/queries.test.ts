import { expect, test } from "vitest";
import { modelOf } from "../support/model.js";

test.each([
  "select new Row { S = E.A, N = Load<Dictionary<int, int>>(json)[key] }",
  "select new Row { N = Load<Dictionary<int, List<int>>>(json)[key][0], S = E.A }",
  "select new { N = this.Load<Dictionary<string, int[]>>(json)[key], S = E.A }",
  "where Load<Dictionary<int, int>>(json)[key] > 0 select (Load<List<int>>(json)[key], E.A)",
  "let n = Load<Dictionary<int, int>>(json)[key] orderby Load<Dictionary<int, int>>(json)[n] select E.A",
])("a generic call parses in a query: %s", (clauses) => {
  const { model } = modelOf(`class C { object M() => from key in keys ${clauses}; }`);
  expect([...model.root.descendants("ERROR")]).toEqual([]);
  const callees = [...model.root.descendants("invocation_expression")].map((call) => call.field("function")?.name);
  expect(callees).toEqual(clauses.match(/Load/g));
});
