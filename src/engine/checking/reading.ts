import type { Reading } from "../../analysis/branches.js";
import { matchesEnumGlob } from "../../analysis/enum-globs.js";
import { obtain } from "../../collections.js";
import { Editor } from "../../edits/editor.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import type { Model } from "../../semantics/model.js";
import { tracked } from "../../semantics/tracking.js";
import { firstError, memberAround } from "../../syntax/errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { spansWithin } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { type Finding, fixFields, locate } from "../findings.js";
import type { Context, Report, Transform } from "../transform.js";
import { enumsOfReport } from "./finding-enums.js";
import type { SettledMembers } from "./settled-members.js";
import { tryFixes } from "./trial.js";
import { vet } from "./vetting.js";
import { type Visitor, walk, type WalkOptions } from "./walk.js";

export interface ActiveTransform {
  readonly transform: Transform;
  readonly options: Context["options"];
  /** What its scan recorded. */
  readonly facts: readonly unknown[];
  /** As in an `Activation`. */
  readonly enumGlobs?: readonly string[] | undefined;
}

export interface ReadOptions extends WalkOptions {
  /** The file's name as users see it. */
  readonly fileName: string;
  /** Whether the file's configuration makes a warning of an analyzer's rule. */
  readonly isEnforced: (rule: string) => boolean;
}

export interface CheckedReading extends Reading<Finding> {
  /** The offsets of the syntax errors that cost a member its findings. */
  readonly syntaxErrors: readonly number[];
  /** Sentences for the summary. */
  readonly notes: ReadonlySet<string>;
}

/** Runs transforms on one file, in one project and under one choice of `#if` symbols. */
export function read(
  model: Model,
  active: readonly ActiveTransform[],
  readOptions: ReadOptions,
  settled?: SettledMembers,
): CheckedReading {
  const reported: Finding[] = [];
  const notes = new Set<string>();
  const note = (sentence: string): void => {
    notes.add(String(sentence));
  };
  const edit = new Editor(model);
  const visitors = active.map(({ transform, options, facts, enumGlobs }): Visitor => {
    const report = (given: Report): void => {
      const finding = findingOf(given, transform.id, model, readOptions.fileName);
      if (enumGlobs) finding.enums = enumsOfReport(given, model);
      if (isChosen(finding, enumGlobs)) reported.push(finding);
      else if (finding.enums?.length === 0) {
        note(`--enum left out findings of ${transform.id} that are about no known enum.`);
      }
    };
    const context = { model, edit, options, facts, report, note };
    return { transform, filter: transform, createListeners: () => transform.create(context) };
  });
  const shortcut = settled && { settled, countReports: () => reported.length };
  const { value: syntaxErrors, conditions = [] } = tracked(() => walk(model, visitors, readOptions, shortcut));

  const found: Finding[] = [];
  for (const finding of reported) {
    const error = syntaxErrorAround(finding.start, model);
    if (error === undefined) found.push(finding);
    else syntaxErrors.push(error);
  }
  const trial = tracked(() => tryFixes(found, model, readOptions.isEnforced));
  const allConditions = [...new Set([...conditions, ...(trial.conditions ?? [])])];
  return { defines: model.compilation.defines, found, conditions: allConditions, syntaxErrors, notes };
}

function isChosen({ enums = [] }: Finding, globs: readonly string[] = []): boolean {
  return globs.length === 0 || enums.some((name) => matchesEnumGlob(name, globs));
}

function findingOf(report: Report, transform: string, model: Model, fileName: string): Finding {
  const { fix, remark, withholding } = vet(report, model);
  return {
    transform,
    file: fileName,
    path: model.file.path,
    ...locate(report.at, model.file.lineMap),
    severity: report.severity,
    message: remark ? `${report.message} ${remark}` : report.message,
    ...fixFields(fix),
    ...withholding,
  };
}

/** The first syntax error of each member, by the member's start. */
const syntaxErrorsByMember = new WeakMap<SourceFile | View, Map<number, number | undefined>>();

/** The offset of a syntax error in the member around an offset, if it has one. */
function syntaxErrorAround(offset: number, { file, view, root }: Model): number | undefined {
  const member = memberAround(declarationAt(root, offset));
  if (!member) return undefined;
  // A member with no directive in it is the same in all views, so they share the answer.
  const hasDirective = spansWithin(file.directives, member).length > 0;
  const known = obtain(syntaxErrorsByMember, hasDirective ? view : file, () => new Map());
  return obtain(known, member.start, () => firstError(member)?.start);
}
