import { describe, expect, test } from "vitest";
import { type NameQuery, runtimeNamesOf } from "../../src/index.js";
import { outputOf, sdkTest } from "../support/dotnet.js";
import { modelOf, project } from "../support/model.js";

const QUERIES: NameQuery[] = ["G", "F", "GetName"];

function modelFor(source: string, framework = "net10.0") {
  const projectText = project("", framework).replaceAll("TargetFramework>", "TargetFrameworks>");
  return modelOf({ "Main.cs": source, "App.csproj": projectText }).model;
}

const aliasedValuesOf = (type) => type.values.filter((value) => type.membersWithValue(value).length > 1);

/** A program that prints, for each enum's full name and value, the three names that the runtime gives. */
const printer = (probes: string[]) => `
class Program
{
    static void Main()
    {
        foreach (var probe in @"${probes.join("\n")}".Split('\\n'))
        {
            var parts = probe.Split(' ');
            var type = System.Type.GetType(parts[0]);
            var value = (System.Enum)System.Enum.Parse(type, parts[1]);
            System.Console.WriteLine(probe + " " + value + " " + value.ToString("F") + " " + System.Enum.GetName(type, value));
        }
    }
}`;

function prediction(model, type, value, probe) {
  return [probe, ...QUERIES.map((query) => runtimeNamesOf(model, type, value, query)[0].member?.name)].join(" ");
}

/** Enums of 2 to 90 members, on both sides of each threshold, sorted and not, signed and not, with flags and without. */
function randomEnums(seed: number, count: number): string[] {
  let state = seed;
  const below = (limit: number) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  return Array.from({ length: count }, (_, index) => {
    const size = [2, 3, 3, 4, 16, 17, 32, 33, 2 + below(88), 2 + below(88)][below(10)];
    const underlying = ["int", "sbyte", "byte", "long", "ushort"][below(5)];
    const offset = /^[bu]/.test(underlying) ? 0 : below(3) * 2;
    const values = Array.from({ length: size }, () => below(Math.ceil(size * 0.7)) - offset);
    if (below(4) === 0) values.sort((a, b) => a - b);
    const members = values.map((value, place) => `M${place} = ${value}`).join(", ");
    return `${below(3) === 0 ? "[System.Flags] " : ""}enum E${index} : ${underlying} { ${members} }`;
  });
}

describe("against the .NET 10 runtime", () => {
  sdkTest("each aliased value of random enums gets the predicted names", async () => {
    const enums = randomEnums(20240602, 150);
    const model = modelFor(enums.join("\n"));
    const expected = enums.flatMap((_, index) => {
      const type = model.findType(`E${index}`).enum;
      return aliasedValuesOf(type).map((value) => prediction(model, type, value, `E${index} ${value}`));
    });
    expect(expected.length).toBeGreaterThan(500);
    const probes = expected.map((line) => line.split(" ", 2).join(" "));
    const output = await outputOf(enums.join("\n") + printer(probes));
    expect(output.trim().split("\n")).toEqual(expected);
  });

  sdkTest("so does each of the framework's own", async () => {
    const lister = `
using System; using System.IO; using System.Linq; using System.Reflection;
class Program
{
    static void Main()
    {
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll"))
        {
            Type[] types;
            try { types = Assembly.Load(Path.GetFileNameWithoutExtension(file)).GetExportedTypes(); }
            catch (Exception error) when (error is BadImageFormatException || error is IOException) { continue; }
            foreach (var type in types.Where(each => each.IsEnum && !each.ContainsGenericParameters))
            foreach (var names in Enum.GetValues(type).Cast<Enum>().GroupBy(each => each).Where(each => each.Count() > 1))
                Console.WriteLine($"{type.FullName} {names.Key:D} {names.Key} {names.Key:F} {Enum.GetName(type, names.Key)}");
        }
    }
}`;
    const lines = (await outputOf(lister, { timeoutMs: 60_000 })).trim().split("\n");
    const model = modelFor("class Empty { }");
    // Only Windows has these. Elsewhere they are stubs, whose members are in another order.
    const portable = lines.filter((line) => !/^System\.Security\.(?:AccessControl|Principal)\./.test(line));
    const catalogued = portable.filter((line) => model.findType(line.split(" ")[0]).enum);
    const predicted = catalogued.map((line) => {
      const [fullName, value] = line.split(" ");
      return prediction(model, model.findType(fullName).enum, BigInt(value), `${fullName} ${value}`);
    });
    expect(catalogued.length).toBeGreaterThan(40);
    expect(predicted).toEqual(catalogued);
  });
});

describe("other runtimes", () => {
  const namesOn = (frameworks: string, source: string, value: bigint) => {
    const model = modelFor(source, frameworks);
    const names = runtimeNamesOf(model, model.findType("E").enum, value, "G");
    return names.map(({ runtime, member }) => `${runtime}: ${member?.name}`);
  };

  test("up to .NET 6 they bisect, where later ones scan", () => {
    const source = "enum E : byte { First = 0, Min = First, Second = 1, Max = 1 }";
    const frameworks = "net48;netcoreapp3.1;net6.0;net7.0;net9.0";
    expect(namesOn(frameworks, source, 0n)).toEqual([
      ".NET 9: First",
      ".NET 7: First",
      ".NET 6: Min",
      ".NET Core 3.1: Min",
      ".NET Framework 4.8: Min",
    ]);
    expect(namesOn("net48;net9.0", source, 1n)).toEqual([".NET 9: Second", ".NET Framework 4.8: Second"]);
  });

  test("up to .NET 7 their sort moves the middle member to the front of its equals", () => {
    expect(namesOn("net7.0;net8.0", "enum E { Z = 1, A = 0, B = 0, C = 0, D = 0 }", 0n)).toEqual([
      ".NET 8: A",
      ".NET 7: B",
    ]);
  });

  test("a .NET Standard library may run on any, and the oldest runtime is not known", () => {
    expect(namesOn("netstandard2.0", "enum E { A, B = A, C }", 0n)).toEqual([
      ".NET 10: A",
      ".NET 7: A",
      ".NET Framework 4.8: B",
    ]);
    expect(namesOn("net35", "enum E { A, B = A }", 0n)).toEqual([".NET Framework 3.5: undefined"]);
  });
});
