import { buildHost, findSdk } from "../../src/testing/dotnet.js";

export default async function setup() {
  if (findSdk()) await buildHost();
  // Under CI a skip would pass for a success.
  else if (process.env.CI === "true")
    throw new Error("No .NET SDK was found on PATH, and under CI=true the tests that compile C# must run.");
  else console.warn("\nNOTICE: no .NET SDK was found on PATH, so the tests that compile and run C# are skipped.\n");
}
