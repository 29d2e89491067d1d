interface Dependent {
  path: string;
  dependsOn: readonly string[];
}

interface Visit<File> {
  file: File;
  /** Its position on the stack of files that have no group yet. */
  index: number;
  /** The lowest position on that stack that it reaches through its dependencies. */
  lowLink: number;
  remainingDependencies: Iterator<string, undefined>;
}

/**
 * Groups the files that depend on each other, and puts each group after those that it needs. This is Tarjan's algorithm
 * for strongly connected components, without recursion, since a chain of files can be long.
 */
export function dependencyGroups<File extends Dependent>(files: readonly File[]): File[][] {
  const unvisited = new Map(files.map((file) => [file.path, file]));
  const stack: File[] = [];
  const stackIndexes = new Map<string, number>();
  const visits: Visit<File>[] = [];
  const groups: File[][] = [];

  function enter(file: File): void {
    const index = stack.length;
    unvisited.delete(file.path);
    stack.push(file);
    stackIndexes.set(file.path, index);
    visits.push({ file, index, lowLink: index, remainingDependencies: file.dependsOn.values() });
  }

  function follow(visit: Visit<File>, dependency: string): void {
    const file = unvisited.get(dependency);
    if (file) enter(file);
    else visit.lowLink = Math.min(visit.lowLink, stackIndexes.get(dependency) ?? Infinity);
  }

  function leave(visit: Visit<File>): void {
    visits.pop();
    const parent = visits.at(-1);
    if (parent) parent.lowLink = Math.min(parent.lowLink, visit.lowLink);
    if (visit.lowLink < visit.index) return;
    const group = stack.splice(visit.index).reverse();
    for (const { path } of group) stackIndexes.delete(path);
    groups.push(group);
  }

  for (const start of unvisited.values()) {
    enter(start);
    for (let visit = visits.at(-1); visit; visit = visits.at(-1)) {
      const dependency = visit.remainingDependencies.next().value;
      if (dependency === undefined) leave(visit);
      else follow(visit, dependency);
    }
  }
  return groups;
}
