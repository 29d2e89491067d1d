// What the C# files were at an earlier commit, for `--against`. It reads git's objects, and checks nothing out.
import path from "node:path";
import { UsageError } from "../errors.js";
import { isCSharpFile, relativeName } from "../paths.js";
import { changedPathsSince, enclosingRepository, git, resolveCommit } from "./discovery/git.js";
import { diskFileSystem } from "./file-system.js";
import { decode } from "./text/decode.js";
import type { BaseRevision } from "./types.js";

const FETCH_HINT = "In a shallow clone, fetch more history first: git fetch --unshallow, or fetch-depth: 0 in CI.";

/** The revision at which `HEAD` left `ref`. `folder` is any folder of the repository. */
export function baseRevisionInGit(ref: string, folder: string, cwd: string): BaseRevision {
  const repository = enclosingRepository(diskFileSystem(), folder);
  if (!repository) throw new UsageError(`--against needs a git repository, and ${folder} is in none.`);
  const probe = git(repository, "rev-parse", "--git-dir");
  if (!probe.ok) throw new UsageError(`--against needs git, which failed in ${repository}: ${probe.cause}`);

  const base = mergeBaseWith(ref, repository);
  const paths = [...new Set(changedPathsSince(repository, base, "--against"))].filter(isCSharpFile);
  return { texts: textsAt(base, paths, repository), cwd };
}

/** `texts` are by file name, relative to `cwd`. Any other file counts as unchanged. */
export function baseRevisionOfTexts(texts: Readonly<Record<string, string>>, cwd: string): BaseRevision {
  return { texts: new Map(Object.entries(texts).map(([name, text]) => [path.resolve(cwd, name), text])), cwd };
}

function mergeBaseWith(ref: string, repository: string): string {
  const commit = resolveCommit(repository, ref);
  if (commit === undefined) {
    throw new UsageError(
      `--against: "${ref}" is not a commit in ${repository}.`,
      `Give a branch, tag or commit. ${FETCH_HINT}`,
    );
  }
  // Comparing with the ref itself would blame this branch for what others have changed there since.
  const mergeBase = git(repository, "merge-base", commit, "HEAD");
  if (!mergeBase.ok) throw new UsageError(`--against: git finds no commit that "${ref}" and HEAD share.`, FETCH_HINT);
  return mergeBase.output.trim();
}

/** One process reads all files. It answers each line with a header and the bytes, or with `<request> missing`. */
function textsAt(commit: string, paths: readonly string[], repository: string): Map<string, string> {
  const requests = paths.map((file) => `${commit}:${relativeName(repository, file)}\n`);
  const result = git({ repository, input: requests.join("") }, "cat-file", "--batch");
  if (!result.ok) throw new UsageError(`--against: git failed in ${repository}: ${result.cause}`);

  const texts = new Map<string, string>();
  let offset = 0;
  for (const file of paths) {
    const headerEnd = result.bytes.indexOf("\n", offset);
    const size = /^[\da-f]+ \w+ (\d+)$/.exec(result.bytes.toString("utf8", offset, headerEnd))?.[1];
    const start = headerEnd + 1;
    const end = start + Number(size ?? 0);
    texts.set(file, decode(result.bytes.subarray(start, end)).text);
    offset = size === undefined ? start : end + 1;
  }
  return texts;
}
