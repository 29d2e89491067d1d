import type { Build, CompilerError } from "./types.js";

export type ProjectError = CompilerError & { project: string };

export const errorsOf = (builds: Build[]): ProjectError[] =>
  builds.flatMap(({ project, errors }) => errors.map((error) => ({ project, ...error })));

/** The errors of `after` that `before` does not account for. Lines move in a rewrite, so they are not compared, but counts are. */
export function addedErrors(before: Build[], after: Build[]): ProjectError[] {
  const keyOf = ({ project, file, id, message }: ProjectError) => JSON.stringify([project, file, id, message]);
  const allowed = new Map<string, number>();
  for (const key of errorsOf(before).map(keyOf)) allowed.set(key, (allowed.get(key) ?? 0) + 1);
  return errorsOf(after).filter((error) => {
    const left = allowed.get(keyOf(error)) ?? 0;
    allowed.set(keyOf(error), left - 1);
    return left <= 0;
  });
}

/** The projects that `after` has lost, whose errors would otherwise go unseen. */
export function lostProjects(before: Build[], after: Build[]): string[] {
  return before.map(({ project }) => project).filter((project) => !after.some((build) => build.project === project));
}

export type IlVerdict = "identical" | "different" | "does not compile";

export function compareIl(before: Build[], after: Build[]): { project: string; verdict: IlVerdict }[] {
  return after.map(({ project, hash }) => {
    const hashBefore = before.find((build) => build.project === project)?.hash;
    return {
      project,
      verdict: !hash || !hashBefore ? "does not compile" : hash === hashBefore ? "identical" : "different",
    };
  });
}
