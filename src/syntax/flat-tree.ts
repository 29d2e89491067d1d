// The parser's tree as plain numbers. They are cheap to keep, so a text that comes again need not be parsed again.
import type { FieldName, NodeKind } from "./kinds.js";
import { type Cursor, parser } from "./parser.js";

/** A token becomes an entry in its parent's `ownTokens`, and a leaf a node whose children are left out. */
type Treatment = "drop" | "token" | "leaf" | "branch";

interface NodeType {
  readonly name: string;
  readonly treatment: Treatment;
}

/**
 * The nodes below the root, parents first. A token is the id of its type. A leaf or branch is that id, the id of its
 * field, its start and its end. `END_OF_BRANCH` follows a branch's children.
 */
export type FlatTree = readonly number[];

export const END_OF_BRANCH = -1;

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
export const nodeTypes: NodeType[] = [];
export const fieldNames: (FieldName | undefined)[] = [undefined];

/** How many characters of text one generation of the cache takes. It should hold a large file. */
const GENERATION_LENGTH = 1 << 19;

/** The same statement comes again in each `#if` view of a file, in its edited copies, and often in other files. */
let recent = new Map<string, FlatTree | undefined>();
let older = recent;
let recentLength = 0;

/** Undefined where the text has a syntax error. */
export function flatTreeOf(text: string): FlatTree | undefined {
  if (recent.has(text)) return recent.get(text);
  const tree = older.has(text) ? older.get(text) : parser().parse(text, flatten);
  if (recentLength > GENERATION_LENGTH) {
    older = recent;
    recent = new Map();
    recentLength = 0;
  }
  recent.set(text, tree);
  recentLength += text.length;
  return tree;
}

/** It does not recurse, as a chain of operators can be thousands deep. */
function flatten(cursor: Cursor): FlatTree {
  const tree: number[] = [];
  let depth = 0;
  let hasNext = cursor.gotoFirstChild();
  while (hasNext || depth > 0) {
    if (!hasNext) {
      tree.push(END_OF_BRANCH);
      depth--;
      cursor.gotoParent();
    } else if (record(cursor, tree) === "branch") {
      if (cursor.gotoFirstChild()) {
        depth++;
        continue;
      }
      tree.push(END_OF_BRANCH);
    }
    hasNext = cursor.gotoNextSibling();
  }
  return tree;
}

function record(cursor: Cursor, tree: number[]): Treatment {
  const typeId = cursor.nodeTypeId;
  nodeTypes[typeId] ??= { name: cursor.nodeType, treatment: treatmentOf(cursor.nodeType, cursor.nodeIsNamed) };
  const { treatment } = nodeTypes[typeId];
  if (treatment === "token") tree.push(typeId);
  if (treatment === "token" || treatment === "drop") return treatment;

  const fieldId = cursor.currentFieldId || 0;
  if (fieldId !== 0) fieldNames[fieldId] ??= cursor.currentFieldName as FieldName;
  tree.push(typeId, fieldId, cursor.startIndex, cursor.endIndex);
  return treatment;
}

function treatmentOf(name: string, isNamed: boolean): Treatment {
  if (name === "this" || name === "base") return "leaf";
  if (!isNamed) return PUNCTUATION.has(name) ? "drop" : "token";
  if (STRING_DELIMITERS.has(name)) return "drop";
  return LEAVES.has(name) || name.endsWith("_literal") ? "leaf" : "branch";
}
