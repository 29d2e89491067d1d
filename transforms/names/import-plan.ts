// Decides which enums a file imports with `using static`. All `#if` branches are weighed alike, so that each of them
// comes to the same plan, and every part of the plan is sound without the rest.
import {
  type Context,
  type Edit,
  type Editor,
  type EnumType,
  groupBy,
  type Lookup,
  type Model,
  type QualifiedName,
} from "../../src/authoring.js";
import { reachesMember } from "./bare-names.js";
import { countPlaces, findMemberUses, lookupBareName, type MemberUse } from "./member-uses.js";

export interface ImportPlan {
  /** The file as it is with all the imports. */
  readonly modelWithImports: Model;
  /** For each name that loses its qualifier, by its start. */
  readonly shortenings: ReadonlyMap<number, Shortening>;
}

interface Shortening {
  /** What the bare name will mean. */
  readonly lookup: Lookup;
  /** Empty where the enum is imported already. */
  readonly importEdits: readonly Edit[];
}

/** A `using static` that the file could get, and the uses that it would serve. */
interface Import {
  readonly type: EnumType;
  readonly edits: readonly Edit[];
  readonly uses: readonly MemberUse[];
}

/** The imports that are chosen so far. */
interface Selection {
  readonly imports: readonly Import[];
  /** For each branch, its model with those imports. */
  readonly models: ReadonlyMap<Model, Model>;
}

export function planImports({ model, edit }: Context, names: readonly QualifiedName[], minUses: number): ImportPlan {
  const branches = model.withOtherBranches();
  const { imported, needingImport } = findMemberUses(model, names, minUses);

  let selection: Selection = { imports: [], models: new Map(branches.map((branch) => [branch, branch])) };
  for (const candidate of candidatesFor(edit, needingImport, minUses)) {
    const trial = select(edit, selection, candidate);
    if (trial.imports.some(({ uses }) => countPlaces(uses) < minUses)) continue;
    if (branches.some((branch) => changesOtherName(edit, branch, candidate))) continue;
    selection = trial;
  }

  const modelWithImports = selection.models.get(model) ?? model;
  const shortenings = new Map<number, Shortening>();
  for (const { uses, edits } of [{ uses: imported, edits: [] }, ...selection.imports]) {
    for (const use of uses.filter(({ branch }) => branch === model)) {
      const lookup = lookupBareName(modelWithImports, use);
      if (lookup) shortenings.set(use.node.start, { lookup, importEdits: edits });
    }
  }
  return { modelWithImports, shortenings };
}

/** The imports that would serve the uses, with the most used first. */
function candidatesFor(edit: Editor, uses: readonly MemberUse[], minUses: number): Import[] {
  const usesByEnum = groupBy(uses, ({ member }) => member.enum.fullName);
  const frequent = [...usesByEnum.values()].filter((group) => countPlaces(group) >= minUses);
  const wanted = frequent.flat().flatMap((use) => {
    const edits = edit.under(use.branch).addUsing(use.member.type, use.node);
    return edits ? [{ use, edits }] : [];
  });

  // Uses share an import if they ask for the same edits. Namespaces with directives of their own each get one.
  const candidates: Import[] = [];
  for (const group of groupBy(wanted, ({ edits }) => keyOf(edits)).values()) {
    const [first] = group;
    if (first) candidates.push({ type: first.use.member.enum, edits: first.edits, uses: group.map(({ use }) => use) });
  }
  return candidates.sort((a, b) => countPlaces(b.uses) - countPlaces(a.uses) || firstPlaceOf(a) - firstPlaceOf(b));
}

function keyOf(edits: readonly Edit[]): string {
  return edits.map(({ start, text }) => `${start} ${text}`).join();
}

function firstPlaceOf({ uses }: Import): number {
  return uses.reduce((least, { node }) => Math.min(least, node.start), Infinity);
}

/** The selection with one more import. Every import loses the uses that the new one makes ambiguous. */
function select(edit: Editor, selection: Selection, candidate: Import): Selection {
  const models = new Map<Model, Model>();
  for (const [branch, model] of selection.models) models.set(branch, withImport(edit, model, candidate));

  const newUses = candidate.uses.filter((use) => !bindsIn(selection.models, use));
  const stillBinds = (use: MemberUse): boolean => !candidate.type.member(use.member.name) || bindsIn(models, use);
  const imports = [...selection.imports, { ...candidate, uses: newUses }];
  return { imports: imports.map((each) => ({ ...each, uses: each.uses.filter(stillBinds) })), models };
}

function bindsIn(models: Selection["models"], use: MemberUse): boolean {
  return lookupBareName(models.get(use.branch) ?? use.branch, use) !== undefined;
}

/** The model is unchanged in a branch that lacks the enum or would not compile the directive. */
function withImport(edit: Editor, model: Model, { type, edits, uses: [use] }: Import): Model {
  const typeInBranch = model.findType(type.definition.fullName);
  if (!use || !typeInBranch.enum || !edits.every((each) => model.compiles(each))) return model;
  return model.assumingImports(edit.under(model).importSiteFor(use.node), [typeInBranch]);
}

/** Whether the import would capture a bare name that means something else today, or make it ambiguous. */
function changesOtherName(edit: Editor, branch: Model, candidate: Import): boolean {
  const type = branch.findType(candidate.type.definition.fullName).enum;
  if (!type) return false;
  const after = withImport(edit, branch, candidate);
  return branch.bareNamesLike(type).some((name) => reachesMember(after, name) && !reachesMember(branch, name));
}
