import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** File contents by relative path, with `/`. */
export type Files = ReadonlyMap<string, Buffer>;

/** Empty for a folder that does not exist. */
export function readFolder(folder: string): Files {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort() : [];
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return new Map(files.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(folder, name))]));
}

/** Makes the folder hold just these files. With none, there is no folder. */
export function replaceFolder(folder: string, files: Files): void {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [name, bytes] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), bytes);
  }
}

/** The files that `base` lacks, or has with other bytes. */
export const differing = (files: Files, base: Files): Files =>
  new Map([...files].filter(([name, bytes]) => !base.get(name)?.equals(bytes)));

/** Lends a copy of the files in a place of their own, where no other case's declarations or settings are in sight. */
export async function withCopy<T>(files: Files, use: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-fixture-")));
  try {
    replaceFolder(folder, files);
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
