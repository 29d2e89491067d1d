// Data that the program stored before its conversion must load afterwards, and be stored again just as it was.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished } from "vitest";
import { convert, write } from "../../src/index.js";
import { sdkTest } from "../support/dotnet.js";
import { projectFile } from "./support.js";

const PROJECT = projectFile(
  `<OutputType>Exe</OutputType><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings>
   <TreatWarningsAsErrors>true</TreatWarningsAsErrors><NuGetAudit>false</NuGetAudit>
   <UseSharedCompilation>false</UseSharedCompilation><RunAnalyzers>false</RunAnalyzers>`,
  `<PackageReference Include="Microsoft.EntityFrameworkCore.Sqlite" Version="10.0.15" />
   <PackageReference Include="Newtonsoft.Json" Version="13.0.4" />`,
);

const CONVERSIONS = [
  { target: "Carriers", to: "Carrier" },
  { target: "Order.IsGift", to: "Wrapping", members: ["Plain", "Gift"] },
  { target: "Order.Priority", to: "Priority", members: ["Low", "High"] },
];

sdkTest("both JSON libraries and Entity Framework keep their stored forms", { timeout: 600_000 }, async () => {
  const cwd = mkdtempSync(path.join(tmpdir(), "enumshift-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const program = path.join(cwd, "Program.cs");
  writeFileSync(path.join(cwd, "Shop.csproj"), PROJECT);
  writeFileSync(program, readFileSync(new URL("stored-data.cs", import.meta.url)));
  const run = async (...flags) => {
    const result = await promisify(execFile)("dotnet", ["run", "--disable-build-servers", ...flags], { cwd }).catch(
      (error) => {
        throw new Error(`${error.stdout}${error.stderr}`);
      },
    );
    return result.stdout;
  };

  const before = await run();
  expect(before).toContain('"Carrier":"next-day"');
  for (const options of CONVERSIONS) await write(await convert({ cwd, ...options }));
  const text = readFileSync(program, "utf8");
  expect(text).toContain("public Carrier? Fallback");
  expect(text).toContain("public Wrapping IsGift");
  expect(text).toContain("public Priority Priority");
  expect(await run("--no-restore")).toBe(before);
});
