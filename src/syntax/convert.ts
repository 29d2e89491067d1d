import type { FieldName, NodeKind } from "./kinds.js";
import { type NodeSource, SyntaxNode } from "./node.js";
import type { Cursor } from "./parser.js";

interface NodeType {
  kind: string;
  treatment: "drop" | "token" | "leaf" | "branch";
}

const PUNCTUATION = new Set(["(", ")", "{", "}", "[", "]", ",", ";", ":", '"', "=>"]);
const DROPPED = new Set(["interpolation_start", "interpolation_brace"]);
const LEAVES =
  /^(?:identifier|implicit_parameter|implicit_type|predefined_type|modifier|discard|string_content|interpolation_format_clause|\w+_literal)$/;

const nodeTypes: NodeType[] = [];
const fieldNames: (FieldName | undefined)[] = [];

function describe(cursor: Cursor): NodeType {
  const kind = cursor.nodeType;
  if (kind === "this" || kind === "base") return { kind, treatment: "leaf" };
  if (!cursor.nodeIsNamed) return { kind, treatment: PUNCTUATION.has(kind) ? "drop" : "token" };
  return { kind, treatment: DROPPED.has(kind) ? "drop" : LEAVES.test(kind) ? "leaf" : "branch" };
}

function roleAt(cursor: Cursor): FieldName | undefined {
  const id = cursor.currentFieldId;
  return id ? (fieldNames[id] ??= (cursor.currentFieldName as FieldName | null) ?? undefined) : undefined;
}

/**
 * Copies a parser's tree into plain nodes, crossing the border to the parser once for each, and with no recursion.
 * `finish` sees each node after its children, and gives the node to put in its place.
 */
export function convert(
  cursor: Cursor,
  source: NodeSource,
  toOffset: (index: number) => number,
  finish: (node: SyntaxNode) => SyntaxNode,
): SyntaxNode {
  const root = new SyntaxNode(source, "compilation_unit", 0, 0);
  const open: SyntaxNode[] = [root];
  const childLists: SyntaxNode[][] = [[]];
  const complete = (node: SyntaxNode): void => {
    const { ownRole } = node;
    const final = finish(node);
    final.ownRole = ownRole;
    childLists[childLists.length - 1]?.push(final);
  };

  for (let isAtNode = cursor.gotoFirstChild(); ; isAtNode = cursor.gotoNextSibling()) {
    if (!isAtNode) {
      const node = (open.pop() ?? root).adopt(childLists.pop() ?? []);
      if (node === root) return root;
      cursor.gotoParent();
      complete(node);
      continue;
    }
    for (;;) {
      const { kind, treatment } = (nodeTypes[cursor.nodeTypeId] ??= describe(cursor));
      if (treatment === "drop") break;
      if (treatment === "token") {
        const parent = open[open.length - 1] ?? root;
        parent.ownTokens = parent.ownTokens.length === 0 ? [kind] : [...parent.ownTokens, kind];
        break;
      }
      const node = new SyntaxNode(source, kind as NodeKind, toOffset(cursor.startIndex), toOffset(cursor.endIndex));
      node.ownRole = roleAt(cursor);
      if (treatment === "leaf" || !cursor.gotoFirstChild()) {
        complete(node);
        break;
      }
      open.push(node);
      childLists.push([]);
    }
  }
}
