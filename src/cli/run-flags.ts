import { type Command, InvalidArgumentError, Option } from "commander";
import { type RunOptions, UsageError } from "../index.js";
import {
  addOutputFlags,
  addSourceFlags,
  addScopeFlags,
  type ScopeFlags,
  type OutputFlags,
  type SourceFlags,
  sourceOptionsOf,
} from "./flags.js";
import { nameList, repeated, transformList } from "./lists.js";
import { goesToFile } from "./output.js";

export interface RunFlags extends SourceFlags, ScopeFlags, OutputFlags {
  write?: boolean;
  unsafe?: boolean;
  check?: boolean;
  interactive?: boolean;
  transform?: string[];
  skip?: string[];
  all?: boolean;
  allowScripts?: boolean;
  statistics?: boolean;
  against?: string;
  option?: string[];
  severity?: RunOptions["severity"];
  baseline?: string;
  updateBaseline?: boolean;
  jobs?: number;
}

const MAX_JOBS = 256;

function parseJobs(value: string): number {
  if (/^[1-9]\d*$/.test(value) && Number(value) <= MAX_JOBS) return Number(value);
  throw new InvalidArgumentError(`It takes a whole number from 1 to ${MAX_JOBS}.`);
}

export function addRunFlags(command: Command): Command {
  addModeFlags(command);
  addTransformFlags(command);
  addScopeFlags(addSourceFlags(command));
  command.option("-j, --jobs <count>", "threads to use; by default one a core on large runs", parseJobs);
  return addOutputFlags(command).option("--statistics", "print counts by transform and by enum, and not each finding");
}

function addModeFlags(command: Command): void {
  const updateBaseline = new Option("--update-baseline", "record the present findings in the baseline");
  command
    .optionsGroup("What to do:")
    .option("-w, --write", "apply the fixes in place")
    .option("--unsafe", "include fixes that change behaviour on purpose or guess at intent")
    .addOption(new Option("--check", "findings only; exit 1 if there is one").conflicts(["write", "interactive"]))
    .option("-i, --interactive", "ask about each fix, and write those that you accept")
    .option("--baseline <file>", "neither report nor fix the findings that this file lists")
    .addOption(updateBaseline.conflicts(["write", "interactive", "check", "format", "output", "enum", "statistics"]));
}

function addTransformFlags(command: Command): void {
  const severity = new Option("--severity <level>", "the lowest severity to act on; info by default");
  command
    .optionsGroup("Transforms:")
    .option(
      "-t, --transform <list>",
      "ids, families, script files or `default`; comma-separated, repeatable",
      transformList,
    )
    .option("--skip <list>", "ids or families to leave out", nameList)
    .option("--all", "add the opt-in transforms, all but qualify-names and enum-candidate")
    .option("--allow-scripts", "run the scripts that .editorconfig registers; they are code from the repository")
    .option("--against <ref>", "add the family history: what changes to enums since this git ref break")
    .option("--option <id.name=value>", "set a transform's option; repeatable", repeated)
    .addOption(severity.choices(["error", "warning", "info"]));
}

function optionValuesOf(assignments: readonly string[]): RunOptions["options"] {
  const values = new Map<string, Record<string, string>>();
  for (const assignment of assignments) {
    const [, id, name, value = ""] = /^([^.=]+)\.([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (!id || !name) {
      throw new UsageError(
        `--option ${assignment} is not of the form <id>.<name>=<value>.`,
        "enumshift explain <id> lists a transform's options.",
      );
    }
    values.set(id, { ...values.get(id), [name]: value });
  }
  return Object.fromEntries(values);
}

export function runOptionsOf(paths: string[], flags: RunFlags): RunOptions {
  const { transform, skip, all, severity, unsafe, baseline, jobs, staged, allowScripts, statistics } = flags;
  const wantsPatch = flags.format === "diff" && goesToFile(flags);
  return {
    ...sourceOptionsOf(paths, flags),
    transforms: transform,
    options: optionValuesOf(flags.option ?? []),
    skip,
    all,
    severity,
    unsafe,
    check: flags.check && !wantsPatch,
    staged,
    enums: flags.enum,
    allowScripts,
    statistics,
    baseline,
    against: flags.against,
    jobs,
  };
}
