import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** File contents by relative path, with `/`. */
export type Files = ReadonlyMap<string, Buffer>;

/** The paths of the folders directly in one, in order. There are none in a folder that does not exist. */
export function foldersIn(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  const children = fs.readdirSync(folder).map((name) => path.join(folder, name));
  return children.filter((child) => fs.statSync(child).isDirectory()).sort();
}

/** Empty for a folder that does not exist. */
export function readFolder(folder: string): Files {
  const files = new Map<string, Buffer>();
  if (!fs.existsSync(folder)) return files;
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    const file = path.join(folder, name);
    if (fs.statSync(file).isFile()) files.set(name.replaceAll(path.sep, "/"), fs.readFileSync(file));
  }
  return files;
}

/** Makes the folder hold just these files. With none, there is no folder. */
export function replaceFolder(folder: string, files: Files): void {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [name, bytes] of files) writeFileIn(folder, name, bytes);
}

/** Makes the folders that the name needs, and gives the file's path. */
export function writeFileIn(folder: string, name: string, content: string | Buffer): string {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  return file;
}

/** The files that `base` lacks, or has with other bytes. */
export const differing = (files: Files, base: Files): Files =>
  new Map([...files].filter(([name, bytes]) => !base.get(name)?.equals(bytes)));

export function assertSameFiles(actual: Files, expected: Files, messageFor: (name: string) => string): void {
  for (const name of new Set([...actual.keys(), ...expected.keys()])) {
    // Texts are compared first, for a readable diff.
    assert.equal(actual.get(name)?.toString(), expected.get(name)?.toString(), messageFor(name));
    assert.deepEqual(actual.get(name), expected.get(name), messageFor(name));
  }
}

/** Lends a copy of the files in a temporary folder, where no other case's declarations or settings are in sight. */
export async function withCopy<T>(files: Files, use: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-fixture-")));
  try {
    replaceFolder(folder, files);
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
