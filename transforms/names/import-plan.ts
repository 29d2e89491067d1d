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
} from "../../src/authoring.js";
import { reachesMember } from "./bare-names.js";
import { isInCombination } from "./member-places.js";
import {
  countPlaces,
  findMemberUses,
  importedEnumsOf,
  lookupBareName,
  type MemberUse,
  type MemberUses,
  type NameInBranch,
  namesByEnum,
} from "./member-uses.js";
import type { NameChoice } from "./name-choice.js";
import { type Neighbours, withoutMixing } from "./neighbours.js";

export interface ImportPlan {
  /** The file as it is with all the imports. */
  readonly modelWithImports: Model;
  /** For each name that loses its qualifier, by its start. */
  readonly shortenings: ReadonlyMap<number, Shortening>;
  /** Whether some enum would be imported but for `min-uses`. */
  readonly isHeldBack: boolean;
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
  readonly neighbours: Neighbours;
}

/** The imports that are chosen so far. */
interface Selection {
  readonly imports: readonly Import[];
  /** For each branch, its model with those imports. */
  readonly models: ReadonlyMap<Model, Model>;
}

/** What all branches share of a plan. */
interface SharedPlan {
  readonly selection: Selection;
  /** The uses of enums that are imported already. */
  readonly alreadyImported: readonly MemberUse[];
  readonly isHeldBack: boolean;
}

/** Each branch of a file asks for the plan in turn. */
const plansByBranch = new WeakMap<Model, SharedPlan>();

export function planImports(context: Context, choice: NameChoice): ImportPlan {
  const { model } = context;
  const { selection, alreadyImported, isHeldBack } = plansByBranch.get(model) ?? share(makePlan(context, choice));
  const modelWithImports = selection.models.get(model) ?? model;
  const shortenings = new Map<number, Shortening>();
  for (const { uses, edits } of [{ uses: alreadyImported, edits: [] }, ...selection.imports]) {
    for (const use of uses.filter(({ branch }) => branch === model)) {
      const lookup = lookupBareName(modelWithImports, use);
      if (lookup) shortenings.set(use.node.start, { lookup, importEdits: edits });
    }
  }
  return { modelWithImports, shortenings, isHeldBack };
}

/** Keeps a plan for those of its branches that would weigh the same others. */
function share(plan: SharedPlan): SharedPlan {
  const { models } = plan.selection;
  for (const branch of models.keys()) {
    const weighed = branch.withOtherBranches();
    if (weighed.length === models.size && weighed.every((each) => models.has(each))) plansByBranch.set(branch, plan);
  }
  return plan;
}

function makePlan(context: Context, choice: NameChoice): SharedPlan {
  const { model } = context;
  // Binding the place of a name is costly, so enums with too few names wait until the note needs an example.
  const groups = namesByEnum(model, choice);
  const importedEnums = importedEnumsOf(model);
  const promising = groups.filter((names) => mayGetShorter(names, importedEnums, choice));
  const memberUses = findMemberUses(model, promising.flat(), choice);
  const { imported, neighbours } = memberUses;

  const noImports = { imports: [], models: new Map(model.withOtherBranches().map((branch) => [branch, branch])) };
  const { selection, isHeldBack } = chooseImports(context, noImports, memberUses, choice);
  const wouldBeImported = (names: NameInBranch[]): boolean =>
    !promising.includes(names) &&
    chooseImports(context, selection, findMemberUses(model, names, choice), choice).isHeldBack;

  const stillBound = imported.filter((use) => bindsIn(selection.models, use));
  return {
    selection,
    alreadyImported: withoutMixing(stillBound, neighbours),
    isHeldBack: isHeldBack || groups.some(wouldBeImported),
  };
}

/** Goes by the number of one enum's names, and by whether a `|` may join two of them. It parses nothing. */
function mayGetShorter(names: readonly NameInBranch[], imported: ReadonlySet<string>, choice: NameChoice): boolean {
  const [first] = names;
  const starts = [...new Set(names.map(({ name }) => name.start))].sort((a, b) => a - b);
  if (!first || starts.length >= choice.minUses || imported.has(first.name.member.enum.fullName)) return true;
  const { text, start: origin } = first.branch.root;
  return text.slice(starts[0]! - origin, starts.at(-1)! - origin).includes("|");
}

/** Adds to a selection each import that is worth it and does no harm. */
function chooseImports(
  { model, edit }: Context,
  earlier: Selection,
  { needingImport, neighbours }: MemberUses,
  choice: NameChoice,
): { selection: Selection; isHeldBack: boolean } {
  const branches = [...earlier.models.keys()];
  const candidates = model.project.languageVersion >= 6 ? candidatesFor(edit, needingImport, neighbours) : [];
  let selection = earlier;
  let isHeldBack = false;
  for (const candidate of candidates) {
    // One example is enough for the note.
    if (isHeldBack && !isWorthImport(candidate, choice)) continue;
    const trial = select(edit, selection, candidate);
    if (trial.imports.some(({ uses }) => uses.length === 0)) continue;
    if (branches.some((branch) => changesOtherName(edit, branch, candidate))) continue;
    if (trial.imports.every((each) => isWorthImport(each, choice))) selection = trial;
    else isHeldBack = true;
  }
  return { selection, isHeldBack };
}

function isWorthImport({ uses }: Import, { minUses }: NameChoice): boolean {
  return countPlaces(uses) >= minUses || uses.some(({ branch, node }) => isInCombination(branch, node));
}

/** The imports that would serve the uses, with the most used first. */
function candidatesFor(edit: Editor, uses: readonly MemberUse[], neighbours: Neighbours): Import[] {
  const wanted = uses.flatMap((use) => {
    const edits = edit.under(use.branch).addUsing(use.member.type, use.node);
    return edits ? [{ use, edits }] : [];
  });

  // Uses share an import if they ask for the same edits. Namespaces with directives of their own each get one.
  const candidates: Import[] = [];
  for (const group of groupBy(wanted, ({ edits }) => keyOf(edits)).values()) {
    const [first] = group;
    const served = group.map(({ use }) => use);
    if (first) candidates.push({ type: first.use.member.enum, edits: first.edits, uses: served, neighbours });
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
  const imports = [...selection.imports, { ...candidate, uses: newUses }].map((each) => {
    return { ...each, uses: withoutMixing(each.uses.filter(stillBinds), each.neighbours) };
  });
  return { imports, models };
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
