import { addTo } from "../../collections.js";
import { holds } from "../../syntax/conditions.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Edit, Fix } from "../../edits/edit.js";
import type { Detection } from "../findings.js";
import type { Reading } from "./reading.js";

const keyOf = ({ transform, start, end }: Detection): string => `${transform} ${start} ${end}`;
const keyOfEdit = ({ path, start, end, text }: Edit): string => `${start} ${end} ${text.length} ${text}${path}`;
const keyOfFix = ({ edits, newFiles }: Fix): string =>
  edits.map(keyOfEdit).sort().join("\0") + (newFiles?.length ? JSON.stringify(newFiles) : "");

interface Indexed {
  readonly reading: Reading;
  readonly findings: Map<string, Detection[]>;
  readonly fixes: Map<string, Fix>;
}

function indexed(reading: Reading): Indexed {
  const findings = new Map<string, Detection[]>();
  for (const detection of reading.found) addTo(findings, keyOf(detection), detection);
  return {
    reading,
    findings,
    fixes: new Map(reading.found.flatMap(({ fix }) => (fix ? [[keyOfFix(fix), fix]] : []))),
  };
}

/** A fix with the edits that the same finding gets in the branches that its reading does not see, such as further `case` labels. */
function joined(fix: Fix, rivals: readonly Detection[], isOwn: (edit: Edit) => boolean): Fix {
  const known = new Set(fix.edits.map(keyOfEdit));
  const further = rivals
    .flatMap((rival) => rival.fix?.edits ?? [])
    .filter((edit) => isOwn(edit) && !known.has(keyOfEdit(edit)));
  return { ...fix, edits: [...fix.edits, ...new Map(further.map((edit) => [keyOfEdit(edit), edit])).values()] };
}

function settle(
  file: SourceFile,
  detection: Detection,
  all: readonly Indexed[],
  isComplete: boolean,
): Detection | undefined {
  const { severity, message } = detection;
  const compiling = (offsets: readonly number[]): Indexed[] =>
    all.filter(({ reading }) => offsets.some((at) => holds(file.conditionAt(at), reading.defines)));
  const rivals = compiling([detection.start]).map(({ findings }) => findings.get(keyOf(detection)));
  const isEverywhere = rivals.every((others) => others?.some((other) => other.severity === severity));
  // A warning that holds in some builds is worth hearing. An error that does is not certain, and an improvement is none.
  if (!isEverywhere && severity !== "warning") return undefined;
  const remark = isEverywhere ? "" : " This holds only under some #if symbols or in some projects.";
  if (!detection.fix) return { ...detection, message: message + remark };
  const isOwn = ({ path, isShared }: Edit): boolean => path === file.path && !isShared;
  const fix = joined(
    detection.fix,
    rivals.flatMap((others) => (others?.length === 1 ? others : [])),
    isOwn,
  );
  const key = keyOfFix(fix);
  const versions = compiling([detection.start, ...fix.edits.filter(isOwn).map(({ start }) => start)]).map(
    ({ reading, fixes }) => {
      const seen = fix.edits.filter(
        (edit) =>
          !isOwn(edit) || [edit.start - 1, edit.start].some((at) => holds(file.conditionAt(at), reading.defines)),
      );
      return fixes.get(key) ?? fixes.get(keyOfFix({ ...fix, edits: seen }));
    },
  );
  if (!isComplete || versions.includes(undefined)) {
    const reason = isComplete
      ? "no one fix suits every #if branch and project"
      : "it depends on too many #if symbols to check them all";
    return { ...detection, fix: undefined, message: `${message}${remark} There is no fix, as ${reason}.` };
  }
  const safety = versions.every((version) => version?.safety === "safe") ? fix.safety : "unsafe";
  return { ...detection, message: message + remark, fix: { ...fix, safety } };
}

/** The findings that stand once all readings of a file are heard. A fix stays only if each reading that compiles its place makes it too, or all of it that it sees. */
export function agree(file: SourceFile, readings: readonly Reading[], isComplete: boolean): Detection[] {
  if (readings.length === 1 && isComplete) return [...(readings[0]?.found ?? [])];
  const all = readings.map(indexed);
  const settled = new Map<string, Detection[]>();
  for (const { findings } of all) {
    for (const [key, detections] of findings) {
      if (!settled.get(key)?.length)
        settled.set(
          key,
          detections.flatMap((detection) => settle(file, detection, all, isComplete) ?? []),
        );
    }
  }
  return [...settled.values()].flat();
}
