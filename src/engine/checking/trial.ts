// Tries a file's fixes on a copy of it, and withholds those after which the build would fail, warn or bind otherwise.
// They are tried together, since two may do harm that neither does alone, as when each takes one use of a constant.
import { findHazards } from "../../analysis/hazards/find-hazards.js";
import type { MadeEdit, Rewrite } from "../../analysis/hazards/rewrite.js";
import { UNNECESSARY_IMPORT } from "../../analysis/hazards/unused-imports.js";
import type { Edit, Fix } from "../../edits/edit.js";
import { applyEdits, OriginMap, placeEdits } from "../../edits/text-edits.js";
import { Model } from "../../semantics/model.js";
import { MalformedSource } from "../../syntax/malformed.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { type Finding, withhold } from "../findings.js";
import { chooseCompatible, orderEdits } from "../fix-loop/conflicts.js";

/** A finding, with the part of its fix that lies in the file. */
interface Candidate {
  readonly finding: Finding;
  readonly fix: Fix;
}

type IsEnforced = Rewrite["isEnforced"];

const DOTTED_NAME = /^(?:global::)?[\w.@]*?([\w@]*)$/;

export function tryFixes(findings: readonly Finding[], model: Model, isEnforced: IsEnforced): void {
  const candidates = findings.flatMap((finding) => candidateOf(finding, model, isEnforced) ?? []);
  // As in the fix loop, the outer of two fixes comes first.
  candidates.sort((a, b) => a.finding.start - b.finding.start || b.finding.end - a.finding.end);

  // A safe fix must not be withheld for what it does only beside an unsafe one.
  let passed: Candidate[] = [];
  for (const safety of ["safe", "unsafe"]) {
    let untried = candidates.filter(({ fix }) => fix.safety === safety);
    while (untried.length > 0) {
      const batch = new Set(chooseCompatible([...untried, ...passed], () => model.file.text.length));
      const onTrial = untried.filter((candidate) => batch.has(candidate));
      tryBatch([...batch], onTrial, model, isEnforced);
      passed = [...passed, ...onTrial.filter(({ finding }) => finding.fix !== null)];
      untried = untried.filter((candidate) => !batch.has(candidate));
    }
  }
}

/** Undefined for a fix that needs no trial, and for a malformed one, which is reported later. */
function candidateOf(finding: Finding, { file }: Model, isEnforced: IsEnforced): Candidate | undefined {
  if (finding.fix === null) return undefined;
  const edits = orderEdits(finding.edits.filter(({ path }) => path === file.path));
  const isWellFormed = edits.every(
    ({ start, end }, index) => (edits[index - 1]?.end ?? 0) <= start && start <= end && end <= file.text.length,
  );
  const own = edits.filter(({ isShared }) => !isShared);
  if (!isWellFormed || own.length === 0) return undefined;
  if (own.every((edit) => onlyRequalifies(edit, file)) && !isEnforced(UNNECESSARY_IMPORT)) return undefined;
  return { finding, fix: { safety: finding.fix, edits } };
}

/** Whether an edit adds or drops the qualifier of a name. There are many such edits, and they change no value. */
function onlyRequalifies({ start, end, text }: Edit, file: SourceFile): boolean {
  const replaced = file.text.slice(start, end);
  if (!replaced.includes(".") && !text.includes(".")) return false;
  const name = DOTTED_NAME.exec(text)?.[1];
  return name !== undefined && name === DOTTED_NAME.exec(replaced)?.[1];
}

function tryBatch(batch: Candidate[], onTrial: Candidate[], before: Model, isEnforced: IsEnforced): void {
  const edits = orderEdits(batch.flatMap(({ fix }) => fix.edits));
  const copy = editedCopy(before.file, edits);
  if (!copy) return;

  const placed = placeEdits(edits);
  const placeOf = new Map(edits.map((edit, index) => [edit, placed[index]!]));
  const findingOf = new Map<MadeEdit, Finding>();
  for (const { finding, fix } of onTrial) {
    const replacedByFix = fix.edits.map(({ start, end }) => before.view.masked.slice(start, end)).join(" ");
    const otherPaths = finding.edits.map(({ path }) => path).filter((path) => path !== before.file.path);
    for (const edit of fix.edits) {
      // What lies in a branch that this reading does not compile is judged by one that does.
      if (edit.isShared || !before.compiles(edit)) continue;
      findingOf.set({ ...placeOf.get(edit)!, replacedByFix, otherPaths }, finding);
    }
  }

  const origins = new OriginMap(edits);
  const hazards = findHazards({
    before,
    after: new Model(before.compilation, copy),
    edits: [...findingOf.keys()].sort((a, b) => a.edited.start - b.edited.start || a.edited.end - b.edited.end),
    originOf: ({ start, end }) => origins.rangeOf(start, end),
    isEnforced,
  });
  before.compilation.solution.release(copy);
  for (const { reason, causes } of hazards) {
    const findings = causes.map((edit) => findingOf.get(edit)!);
    for (const finding of findings.filter(({ fix }) => fix !== null)) withhold(finding, reason);
  }
}

/** Undefined where the edits break the file's structure, which the fix loop reports. */
function editedCopy(file: SourceFile, edits: readonly Edit[]): SourceFile | undefined {
  try {
    return file.withText(applyEdits(file.text, edits));
  } catch (error) {
    if (error instanceof MalformedSource) return undefined;
    throw error;
  }
}
