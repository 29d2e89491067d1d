// Members that no file declares: those that the compiler synthesizes, and those that source generators are asked for.
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { TypeOutline } from "../../syntax/outline.js";
import { viewOf } from "../../syntax/view.js";
import type { TypeDefinition } from "../symbols.js";
import { headerSpanOf } from "./file-index.js";

/** Those that override a member of `object` are left out, as a lookup finds that one. */
const RECORD_MEMBERS = new Set(["EqualityContract", "PrintMembers", "Deconstruct"]);
const ACCESSOR = /^(?:get|set|add|remove)_(.+)/;
const INDEXER_NAME = /\bIndexerName(?:Attribute)?\s*\(\s*(?:"|nameof\s*\(\s*)(\w+)/;
const FIELD_PREFIX = /^(?:[ms]_|_+)/;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

const isRecord = ({ declarations }: TypeDefinition): boolean =>
  declarations.some((part) => (part.outline as TypeOutline).isRecord);

export function hasAttributes(declaration: SyntaxNode): boolean {
  return viewOf(declaration).masked[declaration.start] === "[";
}

/** Whether the compiler gives a record a member of this name. */
export function isSynthesized(type: TypeDefinition, name: string): boolean {
  return RECORD_MEMBERS.has(name) && isRecord(type);
}

/** Whether a type may declare nothing by this name, though no lookup would find anything. */
export function isReserved(type: TypeDefinition, name: string): boolean {
  if (name === type.name || isSynthesized(type, name) || (name === "Clone" && isRecord(type))) return true;
  const property = ACCESSOR.exec(name)?.[1];
  if (property !== undefined && type.members(property).length > 0) return true;
  const indexerNames = type.members("this[]").map(({ declaration }) => INDEXER_NAME.exec(declaration?.text ?? "")?.[1]);
  return indexerNames.some((given) => (given ?? "Item") === (property ?? name));
}

/**
 * The members that the attributes in a partial type seem to ask a generator for: `Title` for a field `_title`,
 * `SaveCommand` for a method `Save`, and `Order` for `[JsonSerializable(typeof(Order))]` on the type.
 */
export function namesAskedOfGenerators(parts: readonly SyntaxNode[]): Set<string> {
  const names = new Set<string>();
  for (const part of parts) {
    for (const name of namesInAttributesOf(part)) names.add(name);
    for (const member of declarationsOf(part).filter(hasAttributes)) {
      for (const name of namesDerivedFrom(member)) names.add(name);
    }
  }
  return names;
}

function namesInAttributesOf(part: SyntaxNode): string[] {
  if (!hasAttributes(part)) return [];
  const { start, end } = headerSpanOf(part);
  const header = viewOf(part).text.slice(start, end);
  const asking = header.match(/\b(?:JsonSerializable|\w*Property)(?:Attribute)?\s*[(<][^\]]*/g) ?? [];
  // A serializer context names a property after each type. Other generators are given the name as a string.
  const given = asking.flatMap((text) => (text.startsWith("Json") ? text : (text.match(/"\w+"/g) ?? [])));
  return given.flatMap((text) => text.match(WORD) ?? []);
}

function namesDerivedFrom(member: SyntaxNode): string[] {
  if (member.outline?.kind !== "member") return [];
  const { masked } = viewOf(member);
  const { start, end } = headerSpanOf(member);
  const words = masked.slice(start, end).split(/[\s;=.]+/);
  return member.outline.names.flatMap((own) => {
    const stem = own.replace(FIELD_PREFIX, "");
    const property = stem.charAt(0).toUpperCase() + stem.slice(1);
    if (property === own) return [`${own.replace(/^On|Async$/g, "")}Command`];
    // A property that has the name of its type does not hide that type.
    const isNamedLikeItsType = words.some((word, index) => word === property && words[index + 1] === own);
    return isNamedLikeItsType ? [] : [property];
  });
}
