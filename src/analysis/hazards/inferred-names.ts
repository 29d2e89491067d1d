// An element of a tuple or a member of an anonymous type takes its name from its value, as `B` does from `a.B`.
import { inferredName } from "../../semantics/binding/expression-types.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Rewrite } from "./rewrite.js";

/** Why a tuple or an anonymous object may not take the place of `original`. */
export function lostNameIn({ before }: Rewrite, node: SyntaxNode, original: SyntaxNode): string | undefined {
  if (node.kind !== original.kind) return undefined;
  if (node.kind === "anonymous_object_creation_expression") {
    const names = memberNamesOf(node);
    const lost = memberNamesOf(original).find((name) => !names.includes(name));
    return lost && `the anonymous type would lose its member ${lost}`;
  }
  if (node.kind !== "tuple_expression") return undefined;

  const names = elementNamesOf(node);
  const { code, masked } = before.view;
  const member = declarationAt(before.root, original.start);
  const scope = member.outline?.kind === "statement" ? before.root : member;
  const isUsed = (name: string): boolean =>
    code.occurrences(name, scope).some((start) => {
      const isElementName = masked[code.skipSpaceBack(start) - 1] === "." || masked[code.afterWord(start)] === ":";
      // An element of a tuple has no symbol.
      return isElementName && !before.symbolOf(before.root.nodeAt(start));
    });
  const lost = elementNamesOf(original).find((name, index) => name && name !== names[index] && isUsed(name));
  return lost ? `the tuple would lose the name ${lost}` : undefined;
}

function memberNamesOf({ children }: SyntaxNode): string[] {
  const named = children.filter((child, index) => child.role === "name" || children[index - 1]?.role !== "name");
  return named.flatMap((child) => inferredName(child) ?? []);
}

/** A name that two elements would infer goes to neither. */
function elementNamesOf({ children }: SyntaxNode): (string | null)[] {
  const names = children.map((element) => element.field("name")?.name ?? inferredName(element.field("value")));
  return names.map((name, index) => {
    const isUnique = names.indexOf(name) === names.lastIndexOf(name);
    return isUnique || children[index]?.field("name") ? name : null;
  });
}
