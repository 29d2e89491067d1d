import nodePath from "node:path";
import { typeDeclarationsIn } from "../../analysis/references/declarations.js";
import { askWhereBound } from "../../analysis/references/find-references.js";
import type { Reference } from "../../analysis/references/reference.js";
import { filesWithWord } from "../../analysis/references/words.js";
import { addTo } from "../../collections.js";
import type { Edit } from "../../edits/edit.js";
import type { Session } from "../../engine/session.js";
import type { Report } from "../../engine/transform.js";
import { nameOf } from "../../syntax/code.js";
import { findEnum } from "../find-enum.js";
import { planOtherFiles } from "../other-files/index.js";
import type { Plan } from "../plan.js";
import { Preview } from "../preview.js";
import { proposeAll, type ReportsByPath } from "../rename/rename-members.js";
import { conditionalChange, likelyChange, possibleChange, unparsedChange } from "../reports.js";
import { isUnread, referencesTo } from "../subject.js";
import { sourcePathsOf } from "../unseen.js";
import { FileListings, usingItemEdits } from "./build-files.js";
import { namesakeAliasOf, Rebinder } from "./rebinding.js";
import { reportTypeStrings } from "./strings.js";
import { type TypeRename, TypeTarget } from "./type-target.js";

/** Those that go through an alias of another name stay as they are. */
function referencesByName({ solution }: Session, target: TypeTarget): Reference[] {
  const isByName = ({ path, start, end }: Reference): boolean =>
    nameOf(solution.textOf(path)!.slice(start, end)) === target.enumName;
  return referencesTo(target).filter(isByName);
}

/** The new name in the place of each certain reference, with no regard to what it would mean there. */
function plainEdits(session: Session, target: TypeTarget): Edit[] {
  const certain = referencesByName(session, target).filter(({ certainty }) => certainty === "certain");
  return certain.flatMap((reference) => {
    const places = [reference, namesakeAliasOf(reference.node) ?? []].flat();
    return places.map(({ start, end }) => ({ path: reference.path, start, end, text: target.spelling }));
  });
}

function reportUnbound(reference: Reference, target: TypeTarget): Report {
  const { path, start, end, form, model } = reference;
  const { label, enumName, spelling } = target;
  if (form === "inactive") return possibleChange(reference, `This may be ${label}, in code that is never compiled.`);
  if (form === "unparsed") return unparsedChange(reference, label);
  const { symbols } = model.lookup(enumName, reference, "type");
  const isInScope = symbols.some((symbol) => symbol.kind === "type" && target.isEnum(symbol.type.enum));
  const isBare = reference.node?.role !== "name";
  if (!isInScope || !isBare) return possibleChange(reference, `This cannot be resolved, and may be ${label}.`);
  const doubt = `something that cannot be resolved may declare ${enumName} too`;
  return likelyChange(reference, `This is most likely ${label}, but ${doubt}.`, { path, start, end, text: spelling });
}

function reportReference(reference: Reference, target: TypeTarget, rebinder: Rebinder): Report[] {
  if (isUnread(reference) || reference.certainty === "unbound") return [reportUnbound(reference, target)];
  if (reference.certainty === "conditional") return [conditionalChange(reference, "the enum")];
  if (reference.form === "documentation") {
    return askWhereBound(reference, (model) => rebinder.reportCref(model, reference));
  }
  return askWhereBound(reference, (model) => rebinder.reportName(model, model.root.nodeAt(reference.start)));
}

function reportSources(session: Session, target: TypeTarget, rebinder: Rebinder): ReportsByPath {
  const { solution } = session;
  const reports: ReportsByPath = new Map();
  for (const file of filesWithWord(solution, [target.newName])) {
    for (const report of rebinder.reportCaptures(solution, file)) addTo(reports, file.path, report);
  }
  for (const reference of referencesByName(session, target)) {
    for (const report of reportReference(reference, target, rebinder)) addTo(reports, reference.path, report);
  }
  for (const file of filesWithWord(solution, [target.enumName])) {
    for (const report of reportTypeStrings(solution, file, target)) addTo(reports, file.path, report);
  }
  return reports;
}

/** Why a file that bears the name of the enum is to keep it, if it is. */
function reasonToKeepName(
  { workspace, overlay }: Session,
  target: TypeTarget,
  path: string,
  newPath: string,
): string | undefined {
  const { model } = target.variants.find((variant) => variant.model.file.path === path)!;
  if (typeDeclarationsIn(model.root).filter(({ name }) => name === target.enumName).length > 1) {
    return `it declares another ${target.enumName} too`;
  }
  const isNewPath = (other: string): boolean => other.toLowerCase() === newPath.toLowerCase();
  const isTaken = isNewPath(path)
    ? sourcePathsOf(workspace).includes(newPath)
    : sourcePathsOf(workspace).some(isNewPath) || workspace.originalBytes(newPath) !== undefined;
  if (isTaken) return `${overlay.nameOf(newPath)} exists`;
  const keepsSettings = JSON.stringify(workspace.settingsFor(path)) === JSON.stringify(workspace.settingsFor(newPath));
  return keepsSettings ? undefined : ".editorconfig has other settings for the new name";
}

/** Renames a declaring file that bears the name of the enum. Returns a notice of what became of it. */
function planFileRename(session: Session, plan: Plan, target: TypeTarget, path: string): string | undefined {
  const { dir, name, ext } = nodePath.parse(path);
  if (name !== target.enumName || ext.toLowerCase() !== ".cs") return undefined;
  const newBaseName = target.newName + ext;
  const newPath = nodePath.join(dir, newBaseName);
  const file = session.overlay.nameOf(path);
  const reason = reasonToKeepName(session, target, path, newPath);
  if (reason) return `${file} keeps its name, as ${reason}.`;

  const listings = new FileListings(session, path, newBaseName).edits();
  if (!listings) return `${file} keeps its name, as a project reaches it in a way that could not be changed with it.`;
  plan.renameFile(path, newPath);
  plan.addBuildEdits(listings);
  return `${file} is renamed to ${newBaseName}.`;
}

/** Plans the renaming of enums and their files, in the solution as it is now. Returns notices. */
export function planTypeRenames(session: Session, plan: Plan, renames: readonly TypeRename[]): string[] {
  const targets = renames.map(
    ({ written, spelling }) => new TypeTarget(findEnum(session, written.replaceAll("@", "")), spelling),
  );
  plan.readSources(targets.flatMap(({ enumName, newName }) => [enumName, newName]));
  const preview = new Preview(
    session.solution,
    targets.flatMap((target) => plainEdits(session, target)),
  );
  planOtherFiles(session, plan, targets);
  return targets.flatMap((target) => {
    proposeAll(plan, reportSources(session, target, new Rebinder(preview, target, targets)));
    plan.addBuildEdits(usingItemEdits(session, target));
    return target.paths.flatMap((path) => planFileRename(session, plan, target, path) ?? []);
  });
}
