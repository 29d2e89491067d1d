interface Dependent {
  path: string;
  dependsOn: readonly string[];
}

interface Visit<File> {
  file: File;
  /** Its place on the stack of open files, and the lowest place that it reaches. */
  place: number;
  lowest: number;
  nextDependency: number;
}

/** Groups the files that depend on each other, and puts each group after those it needs. Tarjan's algorithm, with no recursion. */
export function dependencyGroups<File extends Dependent>(files: readonly File[]): File[][] {
  const unvisited = new Map(files.map((file) => [file.path, file]));
  const openPlaces = new Map<string, number>();
  const open: File[] = [];
  const trail: Visit<File>[] = [];
  const groups: File[][] = [];
  const begin = (file: File): void => {
    unvisited.delete(file.path);
    openPlaces.set(file.path, open.length);
    trail.push({ file, place: open.length, lowest: open.length, nextDependency: 0 });
    open.push(file);
  };

  for (const start of unvisited.values()) {
    begin(start);
    for (let visit = trail.at(-1); visit; visit = trail.at(-1)) {
      const dependency = visit.file.dependsOn[visit.nextDependency++];
      if (dependency !== undefined) {
        const next = unvisited.get(dependency);
        if (next) begin(next);
        else visit.lowest = Math.min(visit.lowest, openPlaces.get(dependency) ?? Infinity);
        continue;
      }
      trail.pop();
      const parent = trail.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest < visit.place) continue;
      const group = open.splice(visit.place).reverse();
      for (const { path } of group) openPlaces.delete(path);
      groups.push(group);
    }
  }
  return groups;
}
