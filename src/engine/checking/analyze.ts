import { MAX_FURTHER_READINGS, readAllBranches, type Reading } from "../../analysis/branches.js";
import { obtain } from "../../collections.js";
import type { Compilation } from "../../semantics/compilation.js";
import { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";
import type { Project } from "../../workspace/types.js";
import type { Finding } from "../findings.js";
import type { Transform } from "../transform.js";
import { agree } from "./agreement.js";
import { type ActiveTransform, read, type ReadOptions } from "./reading.js";
import { type Facts, FileScan } from "./scan.js";
import { SettledMembers } from "./settled-members.js";
import type { WalkOptions } from "./walk.js";

const TOO_MANY_CONDITIONS =
  `it depends on more #if conditions than can be tried (the limit is ${MAX_FURTHER_READINGS} further choices of ` +
  "symbols), so it gets no fixes, and findings may be missing";

export interface CheckOptions extends ReadOptions {
  /** Whether members may be passed over as `SettledMembers` describes. */
  readonly maySettle: boolean;
  readonly edited: readonly Span[] | undefined;
}

/**
 * Runs transforms on all readings of a file, and gives what they agree on. The notices name members that do not parse.
 */
export function checkFile(
  solution: Solution,
  file: SourceFile,
  active: readonly ActiveTransform[],
  options: CheckOptions,
): { findings: Finding[]; notices: string[]; notes: string[] } {
  const settledByProject = new Map<Project, SettledMembers>();
  const settledIn = ({ project }: Model): SettledMembers | undefined =>
    options.maySettle ? obtain(settledByProject, project, () => new SettledMembers(file, options.edited)) : undefined;
  const { readings, isComplete } = readInAllProjects(solution, file, (model) =>
    read(model, active, options, settledIn(model)),
  );
  const syntaxErrors = readings.flatMap((reading) => reading.syntaxErrors).sort((a, b) => a - b);
  const lines = new Set(syntaxErrors.map((offset) => file.lineMap.positionOf(offset).line));
  const notices = [...lines].map(
    (line) => `line ${line}: the code that starts here does not parse, so its member is left alone`,
  );
  if (!isComplete) notices.push(TOO_MANY_CONDITIONS);
  return {
    findings: agree(file, readings, isComplete),
    notes: readings.flatMap(({ notes }) => [...notes]),
    notices,
  };
}

/** Runs the transforms' scans on all readings of a file. */
export function scanFile(
  solution: Solution,
  file: SourceFile,
  transforms: readonly Transform[],
  options: WalkOptions,
): Facts {
  const scan = new FileScan(transforms, options);
  readInAllProjects(solution, file, (model) => scan.read(model));
  return scan.facts;
}

function readInAllProjects<R extends Reading>(
  solution: Solution,
  file: SourceFile,
  readModel: (model: Model) => R,
): { readings: R[]; isComplete: boolean } {
  const models = new Map<Compilation, Model>();
  const results = solution
    .projectsOf(file.path)
    .map((project) =>
      readAllBranches(file, (defines) => readModel(Model.among(models, solution.compilation(project, defines), file))),
    );
  return {
    readings: results.flatMap(({ readings }) => readings),
    isComplete: results.every(({ isComplete }) => isComplete),
  };
}
