import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { compileAssembly } from "../support/dotnet.js";

/** Compiles Sample.cs into a temporary folder for the tests of the enclosing suite. */
export function useSample() {
  const sample = { folder: "", file: "" };
  beforeAll(async () => {
    sample.folder = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-metadata-"));
    sample.file = path.join(sample.folder, "Sample.dll");
    expect(await compileAssembly([path.join(import.meta.dirname, "Sample.cs")], sample.file)).toEqual([]);
  });
  afterAll(() => fs.rmSync(sample.folder, { recursive: true }));
  return sample;
}
