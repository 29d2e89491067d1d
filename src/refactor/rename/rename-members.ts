// What renaming a member and merging it into another have in common: each use of the old name gets the new one.
import { addTo } from "../../collections.js";
import type { Session } from "../../engine/session.js";
import type { Report } from "../../engine/transform.js";
import { planOtherFiles } from "../other-files/index.js";
import type { Plan } from "../plan.js";
import { mostCautious } from "../reports.js";
import { projectsThatSee, referencesTo } from "../subject.js";
import { reportCaptures } from "./captures.js";
import { reportConstantClashes } from "./constant-names.js";
import { reportNameTests } from "./name-tests.js";
import { ReferenceRenamer } from "./references.js";
import { reportStrings } from "./strings.js";
import type { Target } from "./target.js";

export const STORED_TEXT_NOTICE =
  "Text that was stored with an old name will no longer parse. --keep-alias keeps it readable.";

export type ReportsByPath = Map<string, Report[]>;

/** The reports on the references to the targets, and on the strings that name them. */
export function reportUses({ solution }: Session, paths: readonly string[], targets: readonly Target[]): ReportsByPath {
  const reports: ReportsByPath = new Map();
  for (const target of targets) {
    const renamer = new ReferenceRenamer(target, targets);
    for (const reference of referencesTo(target)) {
      for (const report of renamer.report(reference)) addTo(reports, reference.path, report);
    }
  }
  for (const path of paths) {
    for (const report of reportStrings(solution, solution.file(path)!, targets)) addTo(reports, path, report);
  }
  return reports;
}

/** The reports on the tests of a name whose results would change. */
export function reportChangedTests({ solution, workspace }: Session, targets: readonly Target[]): ReportsByPath {
  const reports: ReportsByPath = new Map();
  const paths = new Set(projectsThatSee(workspace, targets).flatMap(({ files }) => files));
  for (const file of [...paths].flatMap((path) => solution.file(path) ?? [])) {
    for (const { path, report } of reportNameTests(solution, file, targets)) addTo(reports, path, report);
  }
  return reports;
}

export function proposeAll(plan: Plan, reports: ReportsByPath, { compilesUnchanged = false } = {}): void {
  for (const [path, own] of reports) {
    for (const report of mostCautious(own)) plan.propose(path, report, { compilesUnchanged });
  }
}

export function planMemberRenames(session: Session, plan: Plan, targets: readonly Target[], keepsAlias: boolean): void {
  const { solution } = session;
  const words = targets.flatMap(({ oldName, newName }) => [oldName, newName]);
  const paths = plan.readSources(words, { compilesUnchanged: keepsAlias });
  // An alias keeps the old name compiling. It is no help where the new name is the trouble.
  proposeAll(plan, reportUses(session, paths, targets), { compilesUnchanged: keepsAlias });
  proposeAll(plan, new Map(paths.map((path) => [path, reportCaptures(solution, solution.file(path)!, targets)])));
  proposeAll(plan, reportConstantClashes(solution, targets));
  proposeAll(plan, reportChangedTests(session, targets));
  planOtherFiles(session, plan, targets, { keepsAlias });
}
