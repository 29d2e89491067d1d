import {
  Clue,
  cluesOfEnum,
  cluesOfValue,
  isKnownByOwner,
  TYPE_CLUES,
  type WordClues,
  wordOfType,
} from "../../src/metadata/clues.js";
import type { MetadataMember, TypeReference } from "../../src/metadata/types.js";
import { type MergedType, membersOf, type Universe } from "./merge.js";

function namesIn(type: TypeReference | undefined): string[] {
  if (type?.kind === "named") return [type.name, ...type.args.flatMap(namesIn)];
  return type?.kind === "array" || type?.kind === "pointer" ? namesIn(type.element) : [];
}

function hasAliases(type: MergedType): boolean {
  const namesByValue = new Map<unknown, string>();
  return membersOf(type).some(
    ({ name, constant }) => (namesByValue.get(constant) ?? name) !== name || !namesByValue.set(constant, name),
  );
}

/** The types that a member hands to the code that uses it: as its result, through `out`, or as a lambda's parameters. */
function handedOut(universe: Universe, owner: MergedType, member: MetadataMember): string[] {
  const isDelegate = (type: TypeReference): boolean =>
    type.kind === "named" && universe.get(type.name)?.head.kind === "delegate";
  const giving = member.parameters.filter(
    ({ passing, type }) => owner.head.kind === "delegate" || passing === "out" || isDelegate(type),
  );
  return [member.type, ...giving.map(({ type }) => type)].flatMap(namesIn);
}

function wordOfMember(owner: string, { name }: MetadataMember): string {
  return isKnownByOwner(name) ? "" : name === ".ctor" ? wordOfType(owner) : name;
}

/** For each type, what it hands out by each word. The empty word stands for its bases and for the members that code need not name. */
function tabulate(universe: Universe): Map<string, [word: string, types: string[]][]> {
  return new Map(
    [...universe].map(([fullName, type]) => {
      const { kind, base, interfaces } = type.head;
      const members =
        kind === "enum" ? [] : membersOf(type).filter(({ name }) => kind !== "delegate" || name === "Invoke");
      return [
        fullName,
        [
          ["", [base, ...interfaces].flatMap(namesIn)],
          ...members.map((member): [string, string[]] => [
            wordOfMember(fullName, member),
            handedOut(universe, type, member),
          ]),
        ],
      ];
    }),
  );
}

/** The words of the frameworks that may lead to an enum. */
export function findClues(universe: Universe): WordClues[] {
  const table = tabulate(universe);
  const ofType = new Map<string, number>();
  const cluesIn = (names: readonly string[]): number =>
    names.reduce((clues, name) => clues | ((ofType.get(name) ?? 0) & TYPE_CLUES), 0);
  for (const [fullName, type] of universe)
    if (type.head.kind === "enum") ofType.set(fullName, cluesOfEnum(hasAliases(type)));
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const [fullName, entries] of table) {
      const known = ofType.get(fullName) ?? 0;
      ofType.set(fullName, known | cluesIn(entries.flatMap(([word, types]) => (word === "" ? types : []))));
      isGrowing ||= ofType.get(fullName) !== known;
    }
  }
  const words = new Map<string, number>();
  const add = (word: string, clues: number): void =>
    void (word !== "" && clues !== 0 && words.set(word, (words.get(word) ?? 0) | clues));
  for (const [fullName, entries] of table) {
    add(wordOfType(fullName), ofType.get(fullName) ?? 0);
    for (const [word, types] of entries) add(word, cluesOfValue(cluesIn(types)));
  }
  const isEnum = (type: TypeReference | undefined): boolean =>
    type?.kind === "named" &&
    (type.name === "System.Nullable`1" ? isEnum(type.args[0]) : universe.get(type.name)?.head.kind === "enum");
  for (const [fullName, type] of universe) {
    if (type.head.kind === "delegate" && ofType.get(fullName)) add(wordOfType(fullName), Clue.callable);
    for (const member of type.head.kind === "enum" ? [] : membersOf(type)) {
      const isCallable =
        (member.kind === "method" || !isEnum(member.type)) && cluesIn(handedOut(universe, type, member)) !== 0;
      if (isCallable) add(wordOfMember(fullName, member), Clue.callable);
    }
  }
  return [...words].sort();
}
