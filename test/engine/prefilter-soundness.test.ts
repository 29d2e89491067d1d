import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { type Need, OPERATORS } from "../../src/engine/prefilter/needs.js";
import { piecesFor } from "../../src/engine/prefilter/prefilter.js";
import { callParts, type SyntaxNode } from "../../src/index.js";
import { readFolder } from "../../src/testing/folders.js";
import { modelOf } from "../support/model.js";

const NEEDS_BY_KIND: Record<string, Need> = {
  cast_expression: { forms: ["cast"] },
  dot_member_expression: { forms: ["dotMember"] },
  string_literal: { literals: ["string"] },
  verbatim_string_literal: { literals: ["string"] },
  raw_string_literal: { literals: ["string"] },
  interpolated_string_expression: { literals: ["interpolated"] },
  integer_literal: { literals: ["number"] },
  real_literal: { literals: ["number"] },
  character_literal: { literals: ["character"] },
  enum_declaration: { keywords: ["enum"] },
  for_statement: { keywords: ["for"] },
  switch_expression: { keywords: ["switch"] },
};

/** What a transform would ask for to be offered this node. */
function needFor(node: SyntaxNode): Need | undefined {
  const operator = OPERATORS.find((each) => each === node.operator);
  if (operator) return { operators: [operator] };
  const call = callParts(node);
  return call ? { calls: [call.name] } : NEEDS_BY_KIND[node.kind];
}

function pieceAround(node: SyntaxNode): SyntaxNode {
  return node.deferral ? node : pieceAround(node.parent);
}

test("a need passes every node that the parser reads as what it asks for, in all the fixtures", () => {
  const files = [...readFolder(fileURLToPath(new URL("../../fixtures", import.meta.url)))];
  const missed: string[] = [];
  let checked = 0;
  for (const [name, bytes] of files.filter(([name]) => name.endsWith(".cs"))) {
    const { model } = modelOf(bytes.toString());
    const offered = new Map<string, SyntaxNode[]>();
    for (const node of model.root.descendants()) {
      const need = needFor(node);
      if (!need) continue;
      const key = JSON.stringify(need);
      if (!offered.has(key)) offered.set(key, piecesFor(model, { needs: [need] }));
      if (!offered.get(key).includes(pieceAround(node))) missed.push(`${name}: ${key} misses ${node.text}`);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(5000);
  expect(missed).toEqual([]);
});
