import { describe, expect, test } from "vitest";
import { RefusalError } from "../../src/index.js";
import { sdkTest } from "../support/dotnet.js";
import { assertSameBehaviour, converted, projectFile } from "./support.js";

const JOB = { target: "Job.Mode", to: "JobMode" };
const job = (members = "") => `public class Job { public string Mode { get; set; } = "safe"; ${members} }\n`;
const refusalOf = (files, options) =>
  converted(files, options).then(
    () => undefined,
    (error) => error,
  );
const uses = (project) => `<ProjectReference Include="../${project}/${project}.csproj" />`;

describe("a refusal", () => {
  test("shows the path from the unknown text to the target", async () => {
    const program = `var typed = Console.ReadLine()!;\nnew Job().Set(typed);\n${job("public void Set(string mode) => Mode = mode;")}`;
    const error = await refusalOf({ "Program.cs": program }, JOB);
    expect(error).toBeInstanceOf(RefusalError);
    expect(error.obstacles[0].related.map(({ line, message }) => `${line} ${message}`)).toEqual([
      "1 typed gets Console.ReadLine()!.",
      "2 Job.Set.mode gets typed.",
      "3 Job.Mode gets mode.",
    ]);
  });

  test.each([
    ["ignoring case", 'bool A => Mode.Equals("SAFE", StringComparison.OrdinalIgnoreCase);'],
    ["ignoring case", 'bool A => Mode.Trim().ToUpperInvariant() == "SAFE";'],
    [
      "RuleFor takes this lambda",
      "void RuleFor(System.Linq.Expressions.Expression<Func<Job, object>> pick) => RuleFor(job => job.Mode);",
    ],
    [
      "DictionaryKeyPolicy",
      "public Dictionary<string, int> Runs = []; int A => Runs[Mode]; object B = new System.Text.Json.JsonSerializerOptions().DictionaryKeyPolicy;",
    ],
    ["+= changes it in place", 'void A() => Mode += "r";'],
    ["cannot be resolved may mean it", "bool A(dynamic other) => other.Mode == Mode;"],
    ["does not parse", "void A() { Mode = = ; }"],
    ["unknown origin", "public string Saved { get; set; } void A() => Mode = Saved;"],
  ])("says: %s", async (words, members) => {
    const error = await refusalOf({ "Job.cs": job(members) }, JOB);
    expect(error.obstacles.map(({ message }) => message).join()).toContain(words);
  });

  test("names a type that the enum would hide", async () => {
    const other = "using System.Text;\nclass Codec { object A = Encoding.UTF8; }";
    const error = await refusalOf({ "Job.cs": job(), "Codec.cs": other }, { ...JOB, to: "Encoding" });
    expect(error.obstacles[0].message).toContain("clash with another of that name, or hide it");
  });

  test("names a use in a generated file", async () => {
    const error = await refusalOf({ "Job.cs": job(), "Use.g.cs": "class Use { int A = new Job().Mode.Length; }" }, JOB);
    expect(error.obstacles).toMatchObject([{ file: "Use.g.cs", line: 1 }]);
  });
});

test.each([
  [{ target: "Jbo.Mode" }, /Nothing called Jbo.Mode/, "Did you mean Job.Mode?"],
  [{ target: "Job.Mdoe" }, /Job has no member Mdoe/, "Did you mean Mode?"],
  [{ target: "Job.Run.forc" }, /Run has no parameter forc/, "Did you mean force?"],
  [{ target: "Job" }, /no string or integer constants/, "Job.Mode"],
  [{ target: "Job.Ratio" }, /has the type System.Double/, "Only strings"],
  [{ target: "Job.Run.force" }, /A bool needs --members/, "Keep,Replace"],
  [{ target: "Job.Run.force", members: ["One"] }, /needs 2 names, for false, true/, "Name=value"],
  [{ target: "Job.Tries" }, /No name can be made for 3/, "--members"],
  [{ to: "DayOfWeek" }, /DayOfWeek has no member for "safe"/, "--members"],
  [{ to: "class" }, /cannot be the name of an enum/, ""],
])("%j is a usage error", async (options, message, hint) => {
  const source = job("public double Ratio; public int Tries = 3; public void Run(bool force) { }");
  const error = await refusalOf({ "Job.cs": source }, { ...JOB, ...options });
  expect(error).toMatchObject({ name: "UsageError", message: expect.stringMatching(message) });
  expect(error.hint ?? "").toContain(hint);
});

test("the enum goes to the project that all its users see", async () => {
  const { after } = await converted(
    {
      "Core/Core.csproj": projectFile(),
      "Core/IRunner.cs": "namespace Core;\npublic interface IRunner { void Run(string mode); }\n",
      "App/App.csproj": projectFile("", uses("Core")),
      "App/Job.cs": `namespace App;\n${job("void Start(Core.IRunner runner) => runner.Run(Mode);")}`,
    },
    JOB,
  );
  expect(after["Core/JobMode.cs"]).toBe("namespace Core;\n\npublic enum JobMode\n{\n    Safe,\n}\n");
  expect(after["App/Job.cs"]).toMatch(/^using Core;[^]*JobMode Mode/);
});

test("a project that cannot see the enum keeps its strings", async () => {
  const { after, before } = await converted(
    {
      "Core/Core.csproj": projectFile(),
      "Core/Log.cs": "public static class Log { public static void Write(string text) { } }\n",
      "App/App.csproj": projectFile("", uses("Core")),
      "App/Job.cs": `public enum JobMode { Safe }\n${job("void Start() => Log.Write(Mode);")}`,
    },
    JOB,
  );
  expect(after["Core/Log.cs"]).toBe(before["Core/Log.cs"]);
  expect(after["App/Job.cs"]).toContain("Log.Write(Mode.ToText())");
});

test("the file of a class of constants is named after the enum", async () => {
  const constants = 'static class Modes\n{\n    public const string Safe = "Safe";\n}\n';
  const files = { "Modes.cs": constants, "Job.cs": "class Job { string mode = Modes.Safe; }" };
  const { changes } = await converted(files, { target: "Modes", to: "Mode" });
  expect(changes.find(({ file }) => file === "Modes.cs")).toMatchObject({
    newPath: expect.stringMatching(/Mode\.cs$/),
    after: "internal enum Mode\n{\n    Safe,\n}\n",
  });
});

test("Razor gets members, conversions and the parentheses that those need", async () => {
  const { after } = await converted(
    {
      "App.csproj": projectFile().replace("NET.Sdk", "NET.Sdk.Web"),
      "Job.cs": "namespace App;\npublic class Job { public int Mode { get; set; } = 1; }",
      "Page.razor":
        '<p title="@job.Mode">@job.Mode</p>\n@if (job.Mode == 2) { <b>!</b> }\n@code { Job job = new(); }\n',
    },
    { ...JOB, members: ["Safe", "Fast"] },
  );
  expect(after["Page.razor"]).toContain(
    '<p title="@((int)job.Mode)">@((int)job.Mode)</p>\n@if (job.Mode == JobMode.Fast)',
  );
});

test("what cannot be followed is listed", async () => {
  const members = `
    const string Query = "SELECT Mode FROM Jobs";
    public void Set(string mode) => Mode = mode;`;
  const controller = "public class JobsController { public void Post(Job job) { } }";
  const { listed } = await converted({ "Job.cs": job(members), "Api.cs": controller }, JOB);
  expect(listed).toEqual([
    expect.stringContaining("model binding"),
    expect.stringContaining("This SQL"),
    expect.stringContaining("has no caller here"),
  ]);
});

sdkTest("older targets get C# 7.3, and a JSON converter of their own", { timeout: 60_000 }, async () => {
  const program = `
    using System;
    using System.Collections.Generic;
    using System.Text.Json;
    public class Job { public string Mode { get; set; } public Dictionary<string, int> Runs { get; set; } }
    static class Program
    {
        static void Main(string[] args)
        {
            var job = new Job { Mode = args.Length == 0 ? "dry-run" : null, Runs = new Dictionary<string, int>() };
            job.Runs[job.Mode] = 1;
            var json = JsonSerializer.Serialize(job);
            Console.WriteLine(json + JsonSerializer.Deserialize<Job>(json).Runs["dry-run"] + JsonSerializer.Serialize(new Job()));
        }
    }`;
  const project = projectFile("<LangVersion>7.3</LangVersion>").replace("net10.0", "net8.0");
  const result = await converted({ "App.csproj": project, "Program.cs": program }, JOB);
  expect(result.text).toContain("Dictionary<JobMode, int> Runs");
  expect(result.text).not.toContain("JsonStringEnumMemberName");
  await assertSameBehaviour(result, { languageVersion: 7.3 });
});

test("a component's parameter is followed through the attributes that set it", async () => {
  const { after } = await converted(
    {
      "App.csproj": projectFile().replace("NET.Sdk", "NET.Sdk.Web"),
      "Job.cs": `namespace App;\n${job()}`,
      "Badge.razor": '<b>@Kind</b>\n@code { [Parameter] public string Kind { get; set; } = "safe"; }\n',
      "Page.razor": '<Badge Kind="@job.Mode" /><Badge Kind="safe" />\n@code { Job job = new(); }\n',
    },
    JOB,
  );
  expect(after["Badge.razor"]).toContain("<b>@Kind.ToText()</b>\n@code { [Parameter] public JobMode Kind");
  expect(after["Page.razor"]).toContain('<Badge Kind="@job.Mode" /><Badge Kind="JobMode.Safe" />');
});

describe("a class of constants", () => {
  const MODES = { target: "Modes", to: "JobMode" };
  const withModes = (lines) => ({
    "Job.cs": "class Job { string Mode = Modes.Fast; }",
    "Modes.cs": ["static class Modes", "{", ...lines, "}", ""].join("\n"),
  });

  test("loses none of its comments, and has its attributes listed", async () => {
    const { text, listed } = await converted(
      withModes([
        "    // A heading",
        "",
        "    /// <summary>Quick.</summary>",
        '    public const string Fast = "fast";',
        "    /// An alias.",
        '    [Obsolete] public const string Quick = "fast";',
        '    public const string A = "a", // first',
        '        B = "b"; // second',
        "    // The end",
      ]),
      MODES,
    );
    expect(text.replace(/\s+/g, " ")).toContain(
      "{ // A heading // An alias. /// <summary>Quick.</summary> Fast, A, // first B, // second // The end }",
    );
    expect(listed).toEqual(["Quick is removed, and its member does not get this attribute."]);
  });

  test("is refused if #if gives one name two values", async () => {
    const lines = [
      "#if DEBUG",
      'public const string Fast = "a";',
      "#else",
      'public const string Fast = "b";',
      "#endif",
    ];
    expect((await refusalOf(withModes(lines), MODES)).message).toContain("Fast has different values under #if");
  });
});

test("code between two strings is not taken for SQL", async () => {
  const members = 'object A(Job[] all) => ("a", all.Where(each => each.Mode == Mode), "b");';
  expect((await converted({ "Job.cs": job(members) }, JOB)).listed).toEqual([]);
});

test("the assignment in a Razor event handler is not converted back", async () => {
  const { after } = await converted(
    {
      "Web.csproj": projectFile().replace("Microsoft.NET.Sdk", "Microsoft.NET.Sdk.Web"),
      "Job.cs": job(),
      "Page.razor": '<button @onclick="() => job.Mode = Modes.Fast">Go</button>\n@code { Job job = new(); }\n',
      "Modes.cs": 'static class Modes { public const string Fast = "fast"; }',
    },
    JOB,
  );
  expect(after["Page.razor"]).toContain('"() => job.Mode = JobMode.Fast"');
});
