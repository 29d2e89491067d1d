import type { Reading } from "../../analysis/branches.js";
import { groupBy } from "../../collections.js";
import type { Edit, Fix } from "../../edits/edit.js";
import { type Defines, holds } from "../../syntax/conditions.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { type Finding, fixFields, fixOf } from "../findings.js";

/** A reading, with its findings and its fixes by key. */
interface IndexedReading {
  readonly defines: Defines;
  readonly findings: Map<string, Finding[]>;
  readonly fixes: Map<string, Fix>;
}

/**
 * The findings that stand once all readings of a file are compared. `isComplete` is false if some choices of `#if`
 * symbols that matter were not read.
 */
export function agree(file: SourceFile, readings: readonly Reading<Finding>[], isComplete: boolean): Finding[] {
  if (readings.length === 1 && isComplete) return [...readings[0]!.found];
  const indexed = readings.map(index);
  const agreement = new Agreement(file, indexed, isComplete);
  const settled = new Map<string, Finding[]>();
  for (const reading of indexed) {
    for (const [key, findings] of reading.findings) {
      if (settled.get(key)?.length) continue;
      const standing = findings.flatMap((finding) => agreement.settle(finding) ?? []);
      settled.set(key, standing);
    }
  }
  return [...settled.values()].flat();
}

class Agreement {
  constructor(
    private readonly file: SourceFile,
    private readonly readings: readonly IndexedReading[],
    private readonly isComplete: boolean,
  ) {}

  /** What is left of a finding from one reading, in the light of the others. */
  settle(finding: Finding): Finding | undefined {
    const key = keyOfFinding(finding);
    const twinsByReading = this.readingsThatCompile([finding.start]).map(({ findings }) => findings.get(key) ?? []);
    const isEverywhere = twinsByReading.every((twins) => twins.some(({ severity }) => severity === finding.severity));
    // A warning that holds in only some builds is worth hearing. An error must be certain, and an info is too minor.
    if (!isEverywhere && finding.severity !== "warning") return undefined;
    const remark = isEverywhere ? "" : " This holds only under some #if symbols or in some projects.";
    const message = finding.message + remark;

    const ownFix = fixOf(finding);
    if (!ownFix) return { ...finding, message };
    const unambiguousTwins = twinsByReading.filter((twins) => twins.length === 1).flat();
    const fix = this.isComplete ? this.agreedFix(finding, this.withEditsOf(unambiguousTwins, ownFix)) : undefined;
    if (fix) return { ...finding, message, ...fixFields(fix) };

    const withheldTwin = unambiguousTwins.find(({ withheld }) => withheld !== undefined);
    if (withheldTwin) return { ...withheldTwin, severity: finding.severity, message };
    const reason = this.isComplete
      ? "no one fix suits every #if branch and project"
      : "it depends on too many #if symbols to check them all";
    return { ...finding, message: `${message} There is no fix, as ${reason}.`, ...fixFields(undefined) };
  }

  /** Adds the edits that the same finding gets in branches that this reading does not see, such as further labels. */
  private withEditsOf(twins: readonly Finding[], fix: Fix): Fix {
    const known = new Set(fix.edits.map(keyOfEdit));
    const further = new Map<string, Edit>();
    for (const edit of twins.flatMap(({ edits }) => edits)) {
      if (this.isLocal(edit) && !known.has(keyOfEdit(edit))) further.set(keyOfEdit(edit), edit);
    }
    return { ...fix, edits: [...fix.edits, ...further.values()] };
  }

  /** The fix, if each reading that compiles a place of it makes it too, or as much of it as that reading sees. */
  private agreedFix(finding: Finding, fix: Fix): Fix | undefined {
    const key = keyOfFix(fix);
    const places = [finding.start, ...fix.edits.filter((edit) => this.isLocal(edit)).map(({ start }) => start)];
    let { safety } = fix;
    for (const { defines, fixes } of this.readingsThatCompile(places)) {
      const version = fixes.get(key) ?? fixes.get(keyOfFix(this.partSeenUnder(defines, fix)));
      if (!version) return undefined;
      if (version.safety === "unsafe") safety = "unsafe";
    }
    return { ...fix, safety };
  }

  private partSeenUnder(defines: Defines, fix: Fix): Fix {
    const isSeen = (edit: Edit): boolean => !this.isLocal(edit) || this.compiles(defines, [edit.start - 1, edit.start]);
    return { ...fix, edits: fix.edits.filter(isSeen) };
  }

  private readingsThatCompile(offsets: readonly number[]): IndexedReading[] {
    return this.readings.filter(({ defines }) => this.compiles(defines, offsets));
  }

  /** Whether the code at any of the offsets is compiled under these symbols. */
  private compiles(defines: Defines, offsets: readonly number[]): boolean {
    return offsets.some((offset) => holds(this.file.conditionAt(offset), defines));
  }

  /** Whether an edit is in this file and belongs to one fix alone, unlike an import. */
  private isLocal({ path, isShared }: Edit): boolean {
    return path === this.file.path && !isShared;
  }
}

function index({ defines, found }: Reading<Finding>): IndexedReading {
  const fixes = found.flatMap((finding) => fixOf(finding) ?? []);
  return { defines, findings: groupBy(found, keyOfFinding), fixes: new Map(fixes.map((fix) => [keyOfFix(fix), fix])) };
}

function keyOfFinding({ transform, start, end }: Finding): string {
  return `${transform} ${start} ${end}`;
}

function keyOfEdit({ path, start, end, text }: Edit): string {
  return `${start} ${end} ${text.length} ${text}${path}`;
}

function keyOfFix({ edits, newFiles = [] }: Fix): string {
  return edits.map(keyOfEdit).sort().join("\0") + JSON.stringify(newFiles);
}
