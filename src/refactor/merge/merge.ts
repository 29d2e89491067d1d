import { askAllBranches } from "../../analysis/branches.js";
import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { askWhereBound } from "../../analysis/references/find-references.js";
import { STRING_MASK } from "../../analysis/references/unread.js";
import { filesWithWord, findWords, identifiersNamed } from "../../analysis/references/words.js";
import { addTo } from "../../collections.js";
import { Session } from "../../engine/session.js";
import { UsageError } from "../../errors.js";
import type { Model } from "../../semantics/model.js";
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import { checkEditable, checkMember, findSubject } from "../find-subject.js";
import { planOtherFiles } from "../other-files/index.js";
import { Plan, type Wording } from "../plan.js";
import { reportConstantClashes } from "../rename/constant-names.js";
import { applyWithAliases, RUNTIME_CHOICE_NOTICE } from "../rename/keep-alias.js";
import {
  proposeAll,
  reportChangedTests,
  type ReportsByPath,
  reportUses,
  STORED_TEXT_NOTICE,
} from "../rename/rename-members.js";
import { Target } from "../rename/target.js";
import { projectsThatSee, referencesTo, Subject } from "../subject.js";
import type { MergeOptions, RefactorResult } from "../types.js";
import { foldDeclaration, reportUnpinnable } from "./declaration.js";
import { foldAround, reportOrdering } from "./expressions.js";
import { type Fold, Merger } from "./merger.js";
import { CAST_TO_NUMBER, reportNumbers } from "./numbers.js";
import { SwitchFolder } from "./switches.js";
import { foldAtTypeName } from "./unnamed-uses.js";

const WORDING: Wording = {
  id: "merge",
  nothingDone: "Nothing was merged",
  unsafeHint: "Make the two agree first. Or --unsafe lets the kept member's result win, and lists the rest.",
};

function resolveTarget(session: Session, { member, into }: MergeOptions): Target {
  const subject = findSubject(session, String(member));
  const { variants, memberName, label, enumName } = subject;
  if (memberName === undefined) throw new UsageError(`"${member}" is not of the form Enum.Member.`);
  checkEditable(session, subject);

  const kept = String(into).includes(".")
    ? findSubject(session, into)
    : new Subject(variants, String(into).replace(/^@/, ""));
  const refusal = (reason: string): UsageError =>
    new UsageError(`${label} cannot be merged into ${kept.name}: ${reason}.`);
  if (kept.memberName === undefined || !kept.isEnum(variants[0].type)) {
    throw refusal(`that is no member of ${enumName}`);
  }
  checkMember(variants, kept.name);
  if (kept.name === memberName) throw refusal("they are the same member");
  for (const { type } of variants.filter((variant) => variant.type.member(memberName))) {
    const keptMember = type.member(kept.name);
    if (!keptMember) throw refusal("some #if symbols declare only the first");
    if (keptMember.isObsolete && !type.member(memberName)?.isObsolete) throw refusal("that is obsolete");
  }
  return new Target(variants, memberName, kept.name);
}

/** The names of the two members, and of those between them: a comparison with one of these can change its result. */
function namesInRange({ variants, oldName, newName }: Target): string[] {
  const between = variants.flatMap(({ type }) => {
    const from = type.member(oldName)?.value ?? 0n;
    const to = type.member(newName)?.value ?? 0n;
    return type.members.filter(({ value }) => value !== undefined && (value - from) * (value - to) <= 0n);
  });
  return [...new Set([oldName, newName, ...between.map(({ name }) => name)])];
}

/** The switch whose label an expression is a part of. */
function switchOfLabel(expression: SyntaxNode): SyntaxNode | undefined {
  const test = expression.ancestor("switch_section", "switch_expression_arm");
  const pattern = test?.field("pattern");
  return pattern && contains(pattern, expression) ? test?.ancestor("switch_statement", "switch_expression") : undefined;
}

function foldsIn(merger: Merger, names: readonly string[], isOldInUse: boolean): Fold[] {
  const { model, target } = merger;
  const mentions = names
    .flatMap((name) => identifiersNamed(model, name).map(wholeNameOf))
    .filter(
      (node) => isExpression(node) && target.isEnum(model.memberOf(node)?.enum) && !node.ancestor("enum_declaration"),
    );
  const strings = findWords(model.view.text, [target.oldName])
    .filter(({ start }) => model.view.masked[start] === STRING_MASK)
    .map(({ start }) => model.root.nodeAt(start));

  const switches = new Set([...mentions, ...strings].flatMap((node) => switchOfLabel(node) ?? []));
  const others = mentions.filter((node) => !switchOfLabel(node) && merger.sideOf(node) === "old");
  return [
    ...[...switches].flatMap((node) => new SwitchFolder(merger, node).folds(isOldInUse)),
    ...others.flatMap((node) => foldAround(merger, node) ?? []),
    ...mentions.flatMap((node) => reportOrdering(merger, node, isOldInUse) ?? []),
  ];
}

function findFolds({ solution, workspace }: Session, target: Target, keepsAlias: boolean): Map<string, Fold[]> {
  const folds = new Map<string, Fold[]>();
  const add = (path: string, found: readonly (Fold | undefined)[]): void => {
    for (const fold of found) if (fold) addTo(folds, path, fold);
  };
  for (const variant of target.variants) add(variant.model.file.path, foldDeclaration(variant, target, keepsAlias));
  for (const { path, fold } of reportUnpinnable(target)) add(path, [fold]);

  const names = namesInRange(target);
  const isOldInUse = referencesTo(target).some(({ isDeclaration, form }) => !isDeclaration && form === "name");
  for (const file of filesWithWord(solution, names)) {
    add(
      file.path,
      askAllBranches(solution, file, (model) => foldsIn(new Merger(model, target), names, isOldInUse)),
    );
  }
  const users = new Set(isOldInUse ? projectsThatSee(workspace, [target]).flatMap(({ files }) => files) : []);
  for (const file of [...users].flatMap((path) => solution.file(path) ?? [])) {
    if (file.text.search(CAST_TO_NUMBER) < 0) continue;
    add(
      file.path,
      askAllBranches(solution, file, (model) => reportNumbers(new Merger(model, target))),
    );
  }
  for (const reference of referencesTo(new Subject(target.variants, undefined))) {
    if (reference.form !== "name" || reference.certainty !== "certain" || reference.isDeclaration) continue;
    const ask = (model: Model): Fold | undefined =>
      foldAtTypeName(new Merger(model, target), model.root.nodeAt(reference.start));
    add(reference.path, askWhereBound(reference, ask));
  }
  return folds;
}

/** Drops the reports on code that a fold removes. */
function withoutRemoved(reports: ReportsByPath, folds: ReadonlyMap<string, readonly Fold[]>): ReportsByPath {
  const remaining: ReportsByPath = new Map();
  for (const [path, own] of reports) {
    const removed = (folds.get(path) ?? []).flatMap((fold) => fold.removed);
    remaining.set(
      path,
      own.filter(({ at }) => !removed.some((range) => contains(range, at))),
    );
  }
  return remaining;
}

/** A fold inside what another removes goes with that. */
function reportsOfFolds(folds: ReadonlyMap<string, readonly Fold[]>): ReportsByPath {
  const reports: ReportsByPath = new Map();
  for (const [path, own] of folds) {
    // Each reading of a file finds the same fold again, so only those at other places count.
    const isInside = (inner: Fold, outer: Fold): boolean =>
      outer.start !== inner.start && outer.removed.some((range) => contains(range, inner));
    reports.set(
      path,
      own.filter((fold) => !own.some((outer) => isInside(fold, outer))).map(({ report }) => report),
    );
  }
  return reports;
}

function numberNotice(target: Target): string[] {
  const { type } = target.variants.find((variant) => variant.type.member(target.oldName))!;
  const value = type.member(target.oldName)?.value;
  if (value === undefined || type.membersWithValue(value).length > 1) return [];
  return [
    `${value} was ${target.label}, and now has no name. Where it is stored as a number, change it to that of ${target.newName}.`,
  ];
}

/**
 * Plans the merging of one member into another, all or none: what it must refuse is a `UsageError`. It writes nothing;
 * `write` applies the result.
 */
export async function merge(options: MergeOptions): Promise<RefactorResult> {
  const { keepAlias: keepsAlias = false, unsafe = false } = options;
  return Session.use(options, async (session) => {
    const plan = new Plan(session, WORDING, unsafe);
    const target = resolveTarget(session, options);
    const paths = plan.readSources([target.oldName], { compilesUnchanged: keepsAlias });
    const folds = findFolds(session, target, keepsAlias);
    proposeAll(plan, reportsOfFolds(folds));
    proposeAll(plan, withoutRemoved(reportUses(session, paths, [target]), folds), { compilesUnchanged: keepsAlias });
    proposeAll(plan, withoutRemoved(reportConstantClashes(session.solution, [target]), folds));
    proposeAll(plan, reportChangedTests(session, [target]));
    planOtherFiles(session, plan, [target], { isMerge: true, keepsAlias });

    const notices = numberNotice(target);
    if (keepsAlias) await applyWithAliases(session, plan, [target]);
    else plan.apply();
    return plan.finish([...notices, keepsAlias ? RUNTIME_CHOICE_NOTICE : STORED_TEXT_NOTICE]);
  });
}
