import type { FieldName, NodeKind } from "./kinds.js";
import { type NodeSource, SyntaxNode } from "./node.js";
import type { Cursor } from "./parser.js";
import { withRole } from "./tree-building.js";

export interface Conversion {
  readonly source: NodeSource;
  /** The offset in the file for an index in the text that was parsed. */
  offsetOf(index: number): number;
  /** Sees each node after its children, and gives the node to put in its place. */
  finish(node: SyntaxNode): SyntaxNode;
}

/** A token becomes an entry in its parent's `ownTokens`, and a leaf a node whose children are left out. */
type Treatment = "drop" | "token" | "leaf" | "branch";

interface NodeType {
  readonly name: string;
  readonly treatment: Treatment;
}

/** A node whose children are still being copied. */
interface OpenNode {
  readonly node: SyntaxNode;
  readonly children: SyntaxNode[];
}

const PUNCTUATION = new Set(["(", ")", "{", "}", "[", "]", ",", ";", ":", '"', "=>"]);
const STRING_DELIMITERS = new Set(["interpolation_start", "interpolation_brace"]);
const LEAVES: ReadonlySet<string> = new Set<NodeKind>([
  "discard",
  "identifier",
  "implicit_parameter",
  "implicit_type",
  "interpolation_format_clause",
  "modifier",
  "predefined_type",
  "string_content",
]);

// By the parser's ids, as a number is much cheaper to fetch from it than a string.
const nodeTypes: NodeType[] = [];
const fieldNames: FieldName[] = [];

function treatmentOf(name: string, isNamed: boolean): Treatment {
  if (name === "this" || name === "base") return "leaf";
  if (!isNamed) return PUNCTUATION.has(name) ? "drop" : "token";
  if (STRING_DELIMITERS.has(name)) return "drop";
  return LEAVES.has(name) || name.endsWith("_literal") ? "leaf" : "branch";
}

function nodeTypeAt(cursor: Cursor): NodeType {
  const id = cursor.nodeTypeId;
  nodeTypes[id] ??= { name: cursor.nodeType, treatment: treatmentOf(cursor.nodeType, cursor.nodeIsNamed) };
  return nodeTypes[id];
}

function roleAt(cursor: Cursor): FieldName | undefined {
  const id = cursor.currentFieldId;
  if (!id) return undefined;
  fieldNames[id] ??= cursor.currentFieldName as FieldName;
  return fieldNames[id];
}

/** Copies the parser's tree into plain nodes. It does not recurse, as a chain of operators can be thousands deep. */
export function convert(cursor: Cursor, conversion: Conversion): SyntaxNode {
  const root = new SyntaxNode(conversion.source, "compilation_unit", 0, 0);
  const ancestors: OpenNode[] = [];
  let current: OpenNode = { node: root, children: [] };

  function add(node: SyntaxNode): void {
    const role = node.ownRole;
    current.children.push(withRole(conversion.finish(node), role));
  }

  /** Copies the cursor's node, and moves to its first child or else its next sibling. False if it has neither. */
  function enter(): boolean {
    const { name, treatment } = nodeTypeAt(cursor);
    if (treatment === "token") addToken(current.node, name);
    if (treatment === "token" || treatment === "drop") return cursor.gotoNextSibling();

    const start = conversion.offsetOf(cursor.startIndex);
    const end = conversion.offsetOf(cursor.endIndex);
    const node = withRole(new SyntaxNode(conversion.source, name as NodeKind, start, end), roleAt(cursor));
    if (treatment === "branch" && cursor.gotoFirstChild()) {
      ancestors.push(current);
      current = { node, children: [] };
      return true;
    }
    add(node);
    return cursor.gotoNextSibling();
  }

  let hasNext = cursor.gotoFirstChild();
  for (;;) {
    while (hasNext) hasNext = enter();
    const completed = current.node.adopt(current.children);
    const parent = ancestors.pop();
    if (!parent) return root;
    current = parent;
    add(completed);
    cursor.gotoParent();
    hasNext = cursor.gotoNextSibling();
  }
}

/** Most nodes have one token at most, and a literal list takes less memory than one that has grown. */
function addToken(node: SyntaxNode, token: string): void {
  node.ownTokens = node.ownTokens.length === 0 ? [token] : [...node.ownTokens, token];
}
