import path from "node:path";
import type { Project } from "../../src/workspace/types.js";
import { openWorkspace, type Workspace } from "../../src/workspace/workspace.js";
import { compare, type ComparedFile, type Comparison } from "./compare.js";
import { projectId } from "./plan.js";
import { askRoslyn, type RoslynOptions } from "./roslyn.js";
import type { Answers, Build, Results } from "./types.js";

export type AnswersFor = (workspace: Workspace) => Promise<(path: string, project: Project) => Answers>;

const open = async (folder: string) => openWorkspace({ cwd: path.resolve(folder), paths: ["."] });

/** Judges the answers for every C# file in a folder. A file that several projects compile is judged in each. */
export async function compareFolder(folder: string, answersFor: AnswersFor, cache?: string): Promise<Comparison> {
  const root = path.resolve(folder);
  const workspace = await open(root);
  const facts = await askRoslyn("expressions", workspace, root, { cache });
  const answer = await answersFor(workspace);

  function* comparedFiles({ project: id, files }: Results["expressions"]): Generator<ComparedFile> {
    const project = workspace.projects.find((each) => projectId(root, each) === id)!;
    for (const roslyn of files) {
      const file = path.resolve(root, roslyn.path);
      const source = workspace.read(file);
      if (source.ok) yield { text: source.text, roslyn, ours: answer(file, project) };
    }
  }
  return compare(facts.flatMap((project) => [...comparedFiles(project)]));
}

/** Compiles each project in a folder, in memory. */
export async function buildFolder(folder: string, mode: "errors" | "il", options?: RoslynOptions): Promise<Build[]> {
  return askRoslyn(mode, await open(folder), folder, options);
}
