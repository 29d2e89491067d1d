import { compareText, obtain } from "../../collections.js";
import { Model } from "../../semantics/model.js";
import { attributesSetting } from "../../semantics/razor/parameter-uses.js";
import type { Solution } from "../../semantics/solution.js";
import type { Member, NamedSymbol, TypeDefinition } from "../../semantics/symbols.js";
import { tracked } from "../../semantics/tracking.js";
import { isValidName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { NO_DEFINES, type SourceFile } from "../../syntax/source-file.js";
import { pathOf } from "../../syntax/view.js";
import { askAllBranches, groupByRange } from "../branches.js";
import { ConstructorSearch } from "./constructor-search.js";
import { locationOf, signatureOf } from "./identity.js";
import { MemberSearch } from "./member-search.js";
import { agreeOn, meansSymbol, occurrencesIn } from "./occurrences.js";
import { FoundReference, type Reference } from "./reference.js";
import type { Search } from "./search.js";
import { TypeSearch } from "./type-search.js";
import { unreadReferences } from "./unread.js";
import { variableSearch } from "./variable-search.js";
import { filesWithWord } from "./words.js";

/** A search that has yet to be set up, which takes a look at the solution, and the key to its result. */
interface Query {
  readonly key: string;
  prepare(): Search;
}

/** A solution never changes: each pass of the fix loop has a new one. */
const resultsBySolution = new WeakMap<Solution, Map<string, readonly Reference[]>>();
const searchesByReference = new WeakMap<Reference, Search>();

function keyOfType({ fullName, declarations: [declaration] }: TypeDefinition): string {
  return declaration ? `${fullName} ${pathOf(declaration)}` : fullName;
}

function typeQuery(solution: Solution, type: TypeDefinition | undefined): Query {
  if (!type) throw new TypeError("findReferences cannot search for an array, a type parameter or an unknown type.");
  return { key: keyOfType(type), prepare: () => new TypeSearch(solution, type) };
}

function memberQuery(solution: Solution, member: Member): Query {
  const { owner, name, declaration } = member;
  const key = `${owner ? keyOfType(owner) : ""} ${name} ${declaration ? locationOf(declaration) : signatureOf(member)}`;
  if (owner && name === ".ctor") return { key, prepare: () => new ConstructorSearch(solution, member, owner) };
  if (!isValidName(name) || /operator_declaration$/.test(declaration?.kind ?? "")) {
    throw new TypeError("findReferences cannot search for an indexer or an operator, as their uses have no name.");
  }
  return { key, prepare: () => new MemberSearch(solution, member) };
}

/** The model of the file that a node stands in, which may belong to another project. */
function modelAround(model: Model, node: SyntaxNode): Model {
  const { solution, defines } = model.compilation;
  const file = solution.file(pathOf(node));
  if (!file || file === model.file) return model;
  const [project = model.project] = solution.projectsOf(file.path);
  return new Model(solution.compilation(project, defines), file);
}

function queryFor(model: Model, symbol: NamedSymbol | Member | TypeDefinition): Query {
  const { solution } = model.compilation;
  if ("declarations" in symbol) return typeQuery(solution, symbol);
  if ("owner" in symbol) return memberQuery(solution, symbol);
  if (symbol.kind === "type") return typeQuery(solution, symbol.type.definition);
  if (symbol.kind === "namespace") throw new TypeError("findReferences cannot search for a namespace.");
  return {
    key: `${symbol.kind} ${symbol.name} ${locationOf(symbol.declaration)}`,
    prepare: () => variableSearch(modelAround(model, symbol.declaration), symbol),
  };
}

function referencesIn(solution: Solution, file: SourceFile, search: Search): Reference[] {
  const references: Reference[] = [];
  const occurrences = askAllBranches(solution, file, (model) => occurrencesIn(model, search));
  for (const answers of groupByRange(occurrences)) {
    const agreement = agreeOn(answers);
    if (!agreement) continue;
    const { start, end, form, verdict, compilation } = agreement.witness;
    const facts = { start, end, form, certainty: agreement.certainty, isDeclaration: verdict === "declares" };
    references.push(new FoundReference(compilation, file, facts));
  }

  const [project] = solution.projectsOf(file.path);
  for (const facts of unreadReferences(solution, file, search, occurrences)) {
    references.push(new FoundReference(solution.compilation(project!, NO_DEFINES), file, facts));
  }
  return references.sort((a, b) => a.start - b.start);
}

/** No node stands for an attribute in Razor markup that sets a property. Its value counts as the place. */
function withAttributes(solution: Solution, references: readonly Reference[], member: Member): Reference[] {
  const attributes = attributesSetting(solution, member).map(({ compilation, file, attribute: { start, end } }) => {
    const facts = { start, end, form: "unparsed", certainty: "likely", isDeclaration: false } as const;
    return new FoundReference(compilation, file, facts);
  });
  return [...references, ...attributes].sort((a, b) => compareText(a.path, b.path) || a.start - b.start);
}

function searchSolution(solution: Solution, search: Search): readonly Reference[] {
  const files = filesWithWord(solution, [...search.words, ...(search.keywords ?? [])])
    .filter(({ path }) => search.path === undefined || path === search.path)
    .sort((a, b) => compareText(a.path, b.path));
  const inCode = files.flatMap((file) => referencesIn(solution, file, search));
  const references = search instanceof MemberSearch ? withAttributes(solution, inCode, search.member) : inCode;
  for (const reference of references) searchesByReference.set(reference, search);
  return Object.freeze(references);
}

/**
 * The declarations of a type, member, parameter or local, and the places that refer to it or may do so: in every
 * project and `#if` branch, ordered by file and position. Overrides and implementations count as the same member.
 * The result is remembered until a file changes.
 */
export function findReferences(model: Model, symbol: NamedSymbol | Member | TypeDefinition): readonly Reference[] {
  if (typeof symbol !== "object" || symbol === null) {
    throw new TypeError("findReferences needs a symbol. `symbolOf` gives none for a name that cannot be resolved.");
  }
  const { solution } = model.compilation;
  const query = queryFor(model, symbol);
  const results = obtain(resultsBySolution, solution, () => new Map<string, readonly Reference[]>());
  // The result covers all `#if` branches, so the conditions that the search meets must not count as the caller's.
  return obtain(results, query.key, () => tracked(() => searchSolution(solution, query.prepare())).value);
}

/**
 * Asks a question of a reference in each project, and under each choice of symbols, in which it means its symbol.
 * `isCertain` is false in those where that is only likely.
 */
export function askWhereBound<T>(reference: Reference, ask: (model: Model, isCertain: boolean) => T): T[] {
  const search = searchesByReference.get(reference)!;
  const { model: witness, certainty } = reference;
  const answers = askAllBranches(witness.compilation.solution, witness.file, (model) =>
    // The place is returned even where it is not bound, so that the symbols under which it is are tried too.
    occurrencesIn(model, search, reference).map((occurrence) => {
      const asked = meansSymbol(occurrence) ? [ask(model, occurrence.verdict !== "likely")] : [];
      return { ...occurrence, asked };
    }),
  );
  const asked = answers.flatMap((answer) => answer.asked);
  // A file with very many conditions is not read under all of them, but the reference knows one reading that binds it.
  return asked.length > 0 ? asked : [ask(witness, certainty !== "likely")];
}
