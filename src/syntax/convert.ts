import { END_OF_BRANCH, fieldNames, type FlatTree, nodeTypes } from "./flat-tree.js";
import type { NodeKind } from "./kinds.js";
import { type NodeSource, SyntaxNode } from "./node.js";
import { withRole } from "./tree-building.js";

export interface Conversion {
  readonly source: NodeSource;
  /** The offset in the file for an index in the text that was parsed. */
  offsetOf(index: number): number;
  /** Sees each node after its children, and gives the node to put in its place. */
  finish(node: SyntaxNode): SyntaxNode;
}

/** A node whose children are still being made. */
interface OpenNode {
  readonly node: SyntaxNode;
  readonly children: SyntaxNode[];
}

/** Makes the nodes of a parsed text, for one place where it stands. */
export function convert(tree: FlatTree, conversion: Conversion): SyntaxNode {
  const ancestors: OpenNode[] = [];
  let current: OpenNode = { node: new SyntaxNode(conversion.source, "compilation_unit", 0, 0), children: [] };

  function add(node: SyntaxNode): void {
    const role = node.ownRole;
    current.children.push(withRole(conversion.finish(node), role));
  }

  for (let index = 0; index < tree.length; index++) {
    const typeId = tree[index]!;
    if (typeId === END_OF_BRANCH) {
      const { node, children } = current;
      current = ancestors.pop()!;
      add(children.length > 0 ? node.adopt(children) : node);
      continue;
    }
    const { name, treatment } = nodeTypes[typeId]!;
    if (treatment === "token") {
      addToken(current.node, name);
      continue;
    }

    const role = fieldNames[tree[index + 1]!];
    const start = conversion.offsetOf(tree[index + 2]!);
    const end = conversion.offsetOf(tree[index + 3]!);
    index += 3;
    const node = withRole(new SyntaxNode(conversion.source, name as NodeKind, start, end), role);
    if (treatment === "leaf") {
      add(node);
    } else {
      ancestors.push(current);
      current = { node, children: [] };
    }
  }
  return current.node.adopt(current.children);
}

/** Most nodes have one token at most, and a literal list takes less memory than one that has grown. */
function addToken(node: SyntaxNode, token: string): void {
  node.ownTokens = node.ownTokens.length === 0 ? [token] : [...node.ownTokens, token];
}
