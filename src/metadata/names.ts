/** Splits a full metadata name into its namespace and the rest, which has a `+` before each nested type. */
export function splitName(fullName: string): [namespace: string, name: string] {
  const dot = fullName.lastIndexOf(".");
  return dot < 0 ? ["", fullName] : [fullName.slice(0, dot), fullName.slice(dot + 1)];
}

export function joinName(namespace: string, name: string): string {
  return namespace === "" ? name : `${namespace}.${name}`;
}

/** `A.B` gives `A.B`, `A` and the global namespace. */
export function selfAndEnclosing(namespace: string): string[] {
  const names = [namespace];
  let enclosing = namespace;
  while (enclosing !== "") {
    [enclosing] = splitName(enclosing);
    names.push(enclosing);
  }
  return names;
}

/** Whether a name is one that the compiler made up. These start with `<`, so that no source can spell them. */
export function isGeneratedName(name: string): boolean {
  return name.startsWith("<");
}
