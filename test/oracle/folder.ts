import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Project } from "../../src/workspace/types.js";
import { openWorkspace, type Workspace } from "../../src/workspace/workspace.js";
import { compare, type ComparedFile, type Comparison } from "./compare.js";
import { projectId } from "./plan.js";
import { askRoslyn, type RoslynOptions } from "./roslyn.js";
import type { Answers, Build } from "./types.js";

export type AnswersFor = (workspace: Workspace) => Promise<(path: string, project: Project) => Answers>;

const open = async (folder: string) => ({ folder, sources: await openWorkspace({ cwd: folder, paths: ["."] }) });

/** Judges the answers for every C# file in a folder. A file that several projects compile is judged in each. */
export async function compareFolder(folder: string, answersFor: AnswersFor, cache?: string): Promise<Comparison> {
  const root = fs.realpathSync(folder);
  return compareFolders(root, [root], answersFor, cache);
}

/** Judges folders under `root` as if each were all there is. They are copied, since in place each would see the whole repository. */
export async function compareApart(root: string, folders: string[], answersFor: AnswersFor): Promise<Comparison> {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-apart-")));
  try {
    for (const folder of folders) fs.cpSync(path.join(root, folder), path.join(scratch, folder), { recursive: true });
    return await compareFolders(
      scratch,
      folders.map((folder) => path.join(scratch, folder)),
      answersFor,
    );
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

async function compareFolders(
  root: string,
  folders: string[],
  answersFor: AnswersFor,
  cache?: string,
): Promise<Comparison> {
  const subjects = await Promise.all(folders.map(open));
  const facts = new Map(
    (await askRoslyn("expressions", root, subjects, { cache })).map(({ project, files }) => [project, files]),
  );
  const compared: ComparedFile[] = [];
  for (const { folder, sources } of subjects) {
    const answer = await answersFor(sources);
    for (const project of sources.projects) {
      for (const roslyn of facts.get(projectId(root, folder, project)) ?? []) {
        const file = path.resolve(root, roslyn.path);
        const source = sources.read(file);
        try {
          if (source.ok) compared.push({ text: source.text, roslyn, ours: answer(file, project) });
        } catch (cause) {
          throw new Error(`enumshift failed on ${roslyn.path}.`, { cause });
        }
      }
    }
  }
  return compare(compared);
}

/** Compiles each project in a folder, in memory. */
export async function buildFolder(folder: string, mode: "errors" | "il", options?: RoslynOptions): Promise<Build[]> {
  const root = fs.realpathSync(folder);
  return askRoslyn(mode, root, [await open(root)], options);
}
