import { groupBy } from "../../src/collections.js";
import {
  Clue,
  cluesOfEnum,
  cluesOfValue,
  isKnownByOwner,
  TYPE_CLUES,
  type WordClues,
  wordOfType,
} from "../../src/metadata/clues.js";
import type { ClueTable } from "../../src/metadata/pack/layout.js";
import type { MetadataMember, TypeReference } from "../../src/metadata/types.js";
import { membersOf, type MergedType, type Universe } from "./merge.js";

/** A type reference and the types in it, which are its type arguments and element types. */
function partsOf(type: TypeReference): TypeReference[] {
  if (type.kind === "named") return [type, ...type.args.flatMap(partsOf)];
  return type.kind === "array" || type.kind === "pointer" ? partsOf(type.element) : [type];
}

/** The full names of the types in a type reference. */
function namesIn(type: TypeReference | undefined): string[] {
  return type ? partsOf(type).flatMap((part) => (part.kind === "named" ? part.name : [])) : [];
}

/** Whether two members of an enum have the same value. A member appears once for each value that it has had. */
function hasAliases(type: MergedType): boolean {
  const nameByValue = new Map<MetadataMember["constant"], string>();
  for (const { name, constant } of membersOf(type)) {
    const other = nameByValue.get(constant);
    if (other !== undefined && other !== name) return true;
    nameByValue.set(constant, name);
  }
  return false;
}

function isEnumOrNullableEnum(universe: Universe, type: TypeReference | undefined): boolean {
  if (type?.kind !== "named") return false;
  if (type.name === "System.Nullable`1") return isEnumOrNullableEnum(universe, type.args[0]);
  return universe.get(type.name)?.head.kind === "enum";
}

/** The types that a member hands to the code that uses it: as its result, through `out`, or to a lambda. */
function handedOut(universe: Universe, owner: MergedType, member: MetadataMember): string[] {
  const isDelegate = (type: TypeReference): boolean =>
    type.kind === "named" && universe.get(type.name)?.head.kind === "delegate";
  const giving = member.parameters.filter(
    ({ passing, type }) => owner.head.kind === "delegate" || passing === "out" || isDelegate(type),
  );
  return [member.type, ...giving.map(({ type }) => type)].flatMap(namesIn);
}

/** The word that code uses a member by. Undefined if the member's clues go to its declaring type instead. */
function wordOfMember(owner: MergedType, { name }: MetadataMember): string | undefined {
  if (isKnownByOwner(name)) return undefined;
  return name === ".ctor" ? wordOfType(owner.head.fullName) : name;
}

/** The members that a type's values are used through. Of a delegate's, only `Invoke` counts. */
function usableMembers(type: MergedType): MetadataMember[] {
  const { kind } = type.head;
  if (kind === "enum") return [];
  return membersOf(type).filter(({ name }) => kind !== "delegate" || name === "Invoke");
}

/** The types that a type takes its clues from: its bases, and what its members with no word of their own hand out. */
function clueSourcesOf(universe: Universe, type: MergedType): string[] {
  const { base, interfaces } = type.head;
  const wordless = usableMembers(type).filter((member) => wordOfMember(type, member) === undefined);
  return [
    ...[base, ...interfaces].flatMap(namesIn),
    ...wordless.flatMap((member) => handedOut(universe, type, member)),
  ];
}

function combinedClues(typeClues: ReadonlyMap<string, number>, typeNames: readonly string[]): number {
  let clues = 0;
  for (const name of typeNames) clues |= typeClues.get(name) ?? 0;
  return clues & TYPE_CLUES;
}

/** The clues of each type, by full name. They start at the enums and spread until nothing changes. */
function findTypeClues(universe: Universe): Map<string, number> {
  const typeClues = new Map<string, number>();
  const sources = new Map<string, string[]>();
  for (const [fullName, type] of universe) {
    if (type.head.kind === "enum") typeClues.set(fullName, cluesOfEnum(hasAliases(type)));
    sources.set(fullName, clueSourcesOf(universe, type));
  }
  let hasChanged = true;
  while (hasChanged) {
    hasChanged = false;
    for (const [fullName, sourceNames] of sources) {
      const before = typeClues.get(fullName) ?? 0;
      const after = before | combinedClues(typeClues, sourceNames);
      typeClues.set(fullName, after);
      if (after !== before) hasChanged = true;
    }
  }
  return typeClues;
}

/** The member's own name if its type mentions a type parameter, and the names of the elements of its tuples. */
function genericWordsOf({ name, type, parameters }: MetadataMember): string[] {
  const isGeneric = partsOf(type).some(({ kind }) => kind === "typeParameter");
  const parts = [type, ...parameters.map((parameter) => parameter.type)].flatMap(partsOf);
  const tupleNames = parts.flatMap((part) => (part.kind === "named" ? (part.tupleNames ?? []) : []));
  return [isGeneric ? name : null, ...tupleNames].filter((word) => word !== null);
}

function wordsOfType(universe: Universe, typeClues: ReadonlyMap<string, number>, type: MergedType): WordClues[] {
  const { fullName, kind, typeParameters } = type.head;
  const ownClues = typeClues.get(fullName) ?? 0;
  const words: WordClues[] = [[wordOfType(fullName), ownClues]];
  if (kind === "delegate" && ownClues !== 0) words.push([wordOfType(fullName), Clue.callable]);
  if (fullName.includes("+") && typeParameters.length > 0) words.push([wordOfType(fullName), Clue.openType]);
  if (kind === "enum") return words;

  const usable = new Set(usableMembers(type));
  for (const member of membersOf(type)) {
    for (const word of genericWordsOf(member)) words.push([word, Clue.generic]);
    const clues = combinedClues(typeClues, handedOut(universe, type, member));
    if (clues === 0) continue;
    const word = wordOfMember(type, member);
    if (word === undefined) {
      // Its owner has its clues, so it is like a generic member.
      words.push([member.name, Clue.generic]);
      continue;
    }
    if (usable.has(member)) words.push([word, cluesOfValue(clues)]);
    // Any field or property but one that is simply an enum may be a delegate.
    if (member.kind === "method" || !isEnumOrNullableEnum(universe, member.type)) words.push([word, Clue.callable]);
  }
  return words;
}

/** The words of the frameworks that may lead to an enum, apart for the types of each home. */
export function findClues(universe: Universe, homesOf: (type: MergedType) => number): ClueTable {
  const typeClues = findTypeClues(universe);
  const table: ClueTable = [];
  for (const [homes, types] of groupBy(universe.values(), homesOf)) {
    const cluesByWord = new Map<string, number>();
    for (const [word, clues] of types.flatMap((type) => wordsOfType(universe, typeClues, type))) {
      if (clues !== 0) cluesByWord.set(word, (cluesByWord.get(word) ?? 0) | clues);
    }
    for (const [clues, words] of groupBy([...cluesByWord.keys()].sort(), (word) => cluesByWord.get(word)!)) {
      table.push([homes, clues, words.join(" ")]);
    }
  }
  return table;
}
