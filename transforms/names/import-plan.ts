import type {
  Edit,
  Editor,
  EnumMember,
  EnumType,
  Lookup,
  Model,
  QualifiedName,
  SyntaxNode,
} from "../../src/authoring.js";
import { isReadAsType, mayBeHidden, mayBeKeyword, means, reachesMember } from "./bare-names.js";

/** A qualified member in a place that expects its enum. */
interface Use {
  readonly branch: Model;
  readonly node: SyntaxNode;
  readonly member: EnumMember;
}

/** A `using static` that the file could get, and the uses that it would serve. */
interface Import {
  readonly type: EnumType;
  readonly edits: Edit[];
  readonly uses: Use[];
}

export interface Shortening {
  /** What the bare name will mean. */
  readonly lookup: Lookup;
  /** The edits that add its import. None where the enum is imported already. */
  readonly edits: Edit[];
}

const countPlaces = (uses: readonly Use[]): number => new Set(uses.map(({ node }) => node.start)).size;

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The member's name in a place that expects its enum, outside the enum's own declaration. */
export function targetTypedNode(model: Model, { node, member }: QualifiedName): SyntaxNode | undefined {
  return node &&
    model.memberOf(node) === member &&
    model.typeAround(node)?.type.enum !== member.enum &&
    model.isTargetTyped(node)
    ? node
    : undefined;
}

/** Each reading of a file asks about the names of all its branches. */
const usesByName = new WeakMap<QualifiedName, Use | undefined>();

function useOf(branch: Model, name: QualifiedName): Use | undefined {
  const node = mayBeHidden(branch.lookup(name.member.name, name)) ? undefined : targetTypedNode(branch, name);
  return node && { branch, node, member: name.member };
}

/** What the name of a use would mean alone, if that is the same member. */
function bareLookup(model: Model, { node, member }: Use): Lookup | undefined {
  const lookup = model.lookup(member.name, node);
  const isSound =
    means(lookup, member) &&
    !mayBeHidden(lookup) &&
    !mayBeKeyword(node.field("name") ?? node) &&
    !isReadAsType(model, member.name, node);
  return isSound ? lookup : undefined;
}

/**
 * Decides which enums a file imports. It weighs all `#if` branches alike, so that each of them comes to the same plan,
 * and every part of the plan is sound without the rest.
 */
export class ImportPlan {
  private readonly shortenings = new Map<number, Shortening>();
  private readonly branches: Model[];
  /** For each branch, its model with the imports chosen so far. */
  private assumed: Map<Model, Model>;

  constructor(
    private readonly model: Model,
    private readonly edit: Editor,
    names: readonly QualifiedName[],
    private readonly minUses: number,
  ) {
    this.branches = model.withOtherBranches();
    this.assumed = new Map(this.branches.map((branch) => [branch, branch]));
    const [imported, wanting] = this.findUses(names);
    const chosen = this.choose(this.importsFor(wanting));
    for (const { uses, edits } of [{ uses: imported, edits: [] }, ...chosen]) {
      for (const use of uses) {
        const lookup = use.branch === model ? bareLookup(this.result, use) : undefined;
        if (lookup) this.shortenings.set(use.node.start, { lookup, edits });
      }
    }
  }

  /** The file as it is with all the imports. */
  get result(): Model {
    return this.assumed.get(this.model) ?? this.model;
  }

  /** Undefined where the name keeps its qualifier. */
  shorteningOf({ start }: QualifiedName): Shortening | undefined {
    return this.shortenings.get(start);
  }

  /** The uses whose enum is imported, and those that want an import. Enums that are named too seldom for one cost no parse. */
  private findUses(ownNames: readonly QualifiedName[]): [Use[], Use[]] {
    const names = this.branches.flatMap((branch) =>
      (branch === this.model ? ownNames : branch.qualifiedMemberNames()).map((name) => ({ branch, name })),
    );
    const imported = new Set(
      this.branches.flatMap((branch) => branch.importedEnums().map((each) => each.enum.fullName)),
    );
    const uses = groupBy(names, ({ name }) => name.member.enum.fullName)
      .filter(
        (group) =>
          imported.has(group[0]?.name.member.enum.fullName ?? "") ||
          new Set(group.map(({ name }) => name.start)).size >= this.minUses,
      )
      .flat()
      .flatMap(({ branch, name }): Use | [] => {
        if (!usesByName.has(name)) usesByName.set(name, useOf(branch, name));
        return usesByName.get(name) ?? [];
      });
    const isImported = (use: Use): boolean =>
      imported.has(use.member.enum.fullName) && bareLookup(use.branch, use) !== undefined;
    return [uses.filter(isImported), uses.filter((use) => !isImported(use))];
  }

  /** The most used come first. A file whose namespaces have their own directives may import an enum in each. */
  private importsFor(uses: readonly Use[]): Import[] {
    const frequent = groupBy(uses, ({ member }) => member.enum.fullName).filter(
      (group) => countPlaces(group) >= this.minUses,
    );
    const placed = frequent
      .flat()
      .map((use) => ({ use, edits: this.edit.under(use.branch).addUsing(use.member.type, use.node) }));
    const imports = groupBy(
      placed,
      ({ edits }) => edits?.map(({ start, text }) => `${start} ${text}`).join() ?? "",
    ).flatMap(([first, ...others]): Import | [] =>
      first?.edits
        ? { type: first.use.member.enum, edits: first.edits, uses: [first, ...others].map(({ use }) => use) }
        : [],
    );
    const firstPlace = ({ uses: own }: Import): number =>
      own.reduce((least, { node }) => Math.min(least, node.start), Infinity);
    return imports.sort((a, b) => countPlaces(b.uses) - countPlaces(a.uses) || firstPlace(a) - firstPlace(b));
  }

  /** Takes each import that changes no other name, and leaves every import enough uses that it does not make ambiguous. */
  private choose(candidates: readonly Import[]): Import[] {
    let chosen: Import[] = [];
    for (const candidate of candidates) {
      const assumed = new Map(
        [...this.assumed].map(([branch, before]) => [branch, this.withImport(before, candidate)]),
      );
      const stillBinds = (use: Use): boolean =>
        !candidate.type.member(use.member.name) || bareLookup(assumed.get(use.branch) ?? use.branch, use) !== undefined;
      const isNew = (use: Use): boolean => !bareLookup(this.assumed.get(use.branch) ?? use.branch, use);
      const trial = [...chosen, { ...candidate, uses: candidate.uses.filter(isNew) }].map((each) => ({
        ...each,
        uses: each.uses.filter(stillBinds),
      }));
      if (trial.some(({ uses }) => countPlaces(uses) < this.minUses)) continue;
      if (this.branches.some((branch) => this.changesOtherName(branch, candidate))) continue;
      [chosen, this.assumed] = [trial, assumed];
    }
    return chosen;
  }

  private withImport(model: Model, { type, edits, uses: [use] }: Import): Model {
    const own = model.findType(type.definition.fullName);
    return use && own.enum && edits.every((each) => model.compiles(each))
      ? model.assumingImports(this.edit.under(model).importSiteFor(use.node), [own])
      : model;
  }

  private changesOtherName(branch: Model, candidate: Import): boolean {
    const type = branch.findType(candidate.type.definition.fullName).enum;
    const after = this.withImport(branch, candidate);
    return (
      type !== undefined &&
      branch.bareNamesLike(type).some((name) => reachesMember(after, name) && !reachesMember(branch, name))
    );
  }
}
