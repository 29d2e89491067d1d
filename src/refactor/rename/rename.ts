import { addTo, groupBy } from "../../collections.js";
import { Session } from "../../engine/session.js";
import type { Report } from "../../engine/transform.js";
import type { Project } from "../../workspace/types.js";
import { Plan, type Wording } from "../plan.js";
import { mostCautious } from "../reports.js";
import type { RenameOptions, RenameResult } from "../types.js";
import { aliasEdits, outrankingNotice } from "./alias.js";
import { reportCaptures } from "./captures.js";
import { OTHER_EXTENSIONS, reportOtherFile } from "./other-files.js";
import { printNewNames } from "./print-new-names.js";
import { isUnread, ReferenceRenamer, referencesTo } from "./references.js";
import { resolveTargets } from "./resolve-targets.js";
import { reportSerializer, SERIALIZER_SCAN } from "./serializers.js";
import { reportStrings } from "./strings.js";
import type { Target } from "./target.js";

const WORDING: Wording = {
  id: "rename",
  nothingDone: "Nothing was renamed",
  unsafeHint: "--unsafe renames the likely references too, and lists the rest.",
};

const STORED_TEXT_NOTICE =
  "Text that was stored with an old name will no longer parse. --keep-alias keeps it readable.";
const RUNTIME_CHOICE_NOTICE =
  "Serializers, and code that formats the value as an object, still let the runtime choose " +
  "between the old name and the new.";

/** The reports on the references to all targets, by file. Those in code that cannot be read are kept apart. */
function reportReferences(targets: readonly Target[]): Record<"read" | "unread", Map<string, Report[]>> {
  const reports = { read: new Map<string, Report[]>(), unread: new Map<string, Report[]>() };
  for (const target of targets) {
    const renamer = new ReferenceRenamer(target, targets);
    for (const reference of referencesTo(target)) {
      const byFile = isUnread(reference) ? reports.unread : reports.read;
      for (const report of renamer.report(reference)) addTo(byFile, reference.path, report);
    }
  }
  return reports;
}

function planSources({ solution }: Session, plan: Plan, targets: readonly Target[], keepsAlias: boolean): void {
  const paths = plan.readSources(
    targets.map(({ oldName }) => oldName),
    { compilesUnchanged: keepsAlias },
  );
  const { read, unread } = reportReferences(targets);
  for (const path of paths) {
    const file = solution.file(path)!;
    const captures = new Set(reportCaptures(solution, file, targets));
    const reports = mostCautious([...(read.get(path) ?? []), ...captures, ...reportStrings(solution, file, targets)]);
    for (const report of [...reports, ...(unread.get(path) ?? [])]) {
      // An alias keeps the old name compiling. It is no help where the new name is the trouble.
      plan.propose(path, report, { compilesUnchanged: keepsAlias && !captures.has(report) });
    }
  }
}

function listOtherFiles({ workspace, overlay }: Session, plan: Plan, targets: readonly Target[]): void {
  for (const path of workspace.otherFiles(OTHER_EXTENSIONS)) {
    const text = overlay.originalOf(path) ?? "";
    for (const report of targets.flatMap((target) => reportOtherFile(path, text, target))) plan.list(path, report);
  }
}

function projectsThatSee({ workspace }: Session, targets: readonly Target[]): Project[] {
  const homes = new Set(targets.flatMap(({ variants }) => variants.map(({ model }) => model.project)));
  return workspace.projects.filter((project) => [project, ...project.references].some((each) => homes.has(each)));
}

function readableFilesOf({ workspace }: Session, projects: readonly Project[]): string[] {
  const paths = new Set([...new Set(projects)].flatMap(({ files }) => files));
  return [...paths].filter((path) => workspace.read(path).ok).sort();
}

/** Warns of the first serializer in each file. One may be set up in a library that knows nothing of the enum. */
async function listSerializers(session: Session, plan: Plan, targets: readonly Target[]): Promise<void> {
  const projects = projectsThatSee(session, targets).flatMap((project) => [project, ...project.references]);
  const paths = readableFilesOf(session, projects);
  const usesByFile = groupBy(await plan.gather(SERIALIZER_SCAN, paths), ({ path }) => path);
  for (const path of paths) {
    const [first] = usesByFile.get(path) ?? [];
    if (first) plan.list(path, reportSerializer(first, targets[0]!));
  }
}

/** Applies the plan with an alias for each old name, and then makes the code print the new names. */
async function applyWithAliases(session: Session, plan: Plan, targets: readonly Target[]): Promise<RenameResult> {
  // The targets' nodes and models are used first, as the engine frees the trees of each file that it scans.
  plan.addEdits(targets.flatMap(aliasEdits));
  const notices = targets.flatMap((target) => outrankingNotice(target) ?? []);
  await listSerializers(session, plan, targets);
  plan.apply();

  const users = projectsThatSee(session, targets);
  const declaringFiles = targets.map(({ variants }) => variants[0].model.file.path);
  await plan.followUp(printNewNames(targets), readableFilesOf(session, users), declaringFiles);
  return plan.finish([...notices, RUNTIME_CHOICE_NOTICE]);
}

/**
 * Plans the renaming of enum members, all or none: what it must refuse is a `UsageError`. It writes nothing; `write`
 * applies the result.
 */
export async function rename(options: RenameOptions): Promise<RenameResult> {
  const { keepAlias = false, unsafe = false } = options;
  return Session.use(options, async (session) => {
    const targets = resolveTargets(session, options);
    const plan = new Plan(session, WORDING, unsafe);
    planSources(session, plan, targets, keepAlias);
    plan.refuseIfObstructed();
    listOtherFiles(session, plan, targets);
    if (keepAlias) return applyWithAliases(session, plan, targets);

    plan.apply();
    return plan.finish([STORED_TEXT_NOTICE]);
  });
}
