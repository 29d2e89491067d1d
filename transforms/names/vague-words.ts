// Members such as `Unknown` or `Error`, whose names could belong to any enum.
import { callOfArgument, type EnumMember, type SyntaxNode } from "../../src/authoring.js";
import { placeOf } from "./member-places.js";

const VAGUE_WORDS = new Set(
  `unknown none default undefined unspecified unset notset null nothing empty invalid valid other others misc custom
  all any both auto automatic manual normal standard regular basic simple general generic full partial
  ok success successful succeeded fail failed failure error errors warn warning info information notice
  yes no true false on off enabled disabled always never
  value type name id item object data text string number`.split(/\s+/),
);

/** Words that many enums' names end in, or that say nothing of which enum it is. */
const FILLER_WORDS = new Set(["e", "enum", "type", "types", "kind", "flags", "options"]);

/** Whether a reader could not tell from the bare name, or from what stands beside it, which enum it belongs to. */
export function isVagueAt(member: EnumMember, name: SyntaxNode): boolean {
  if (!VAGUE_WORDS.has(member.name.toLowerCase().replaceAll("_", ""))) return false;
  const { kind, taker } = placeOf(name);
  // The value that is tested, combined or replaced stands beside it.
  if (kind === "cases" || kind === "comparisons" || kind === "flags" || name.parent?.operator === "??") return false;
  const keyword = keywordOf(member.enum.name);
  return !labelsOf(taker).some((label) => label && wordsOf(label.text).includes(keyword));
}

/** The names and types that are written right beside a value. */
function labelsOf(taker: SyntaxNode): (SyntaxNode | undefined)[] {
  switch (taker.kind) {
    case "variable_declarator":
      return [taker.field("name"), taker.parent?.field("type")];
    case "assignment_expression":
      return [lastNameOf(taker.field("left"))];
    case "argument":
    case "attribute_argument":
      return [taker.field("name") ?? calleeOfOnlyArgument(taker)];
    case "arrow_expression_clause":
      return [taker.parent?.field("returns") ?? taker.parent?.field("type")];
    default:
      return [taker.field("name"), taker.field("type")];
  }
}

/** The `SetStatus` of `order.SetStatus(Unknown)`. */
function calleeOfOnlyArgument(argument: SyntaxNode): SyntaxNode | undefined {
  if (argument.parent?.children.length !== 1) return undefined;
  return lastNameOf(callOfArgument(argument)?.field("function"));
}

function lastNameOf(node: SyntaxNode | undefined): SyntaxNode | undefined {
  return node?.kind === "member_access_expression" ? node.field("name") : node;
}

/** The word that says what an enum is: `status` for `OrderStatus`, and `cover` for `CoverType`. */
function keywordOf(enumName: string): string {
  const words = wordsOf(enumName);
  return words.findLast((word) => !FILLER_WORDS.has(word)) ?? words.at(-1) ?? enumName;
}

function wordsOf(text: string): string[] {
  return (text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) => word.toLowerCase());
}
