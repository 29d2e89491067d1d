using System;
using System.IO;
using System.Linq;
using System.Text.Json;
using System.Text.Json.Serialization;

// Usage: oracle <plan.json> <result.json>. The shapes of both files are in ../types.ts.
var json = new JsonSerializerOptions(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };
var plan = JsonSerializer.Deserialize<Plan>(File.ReadAllText(args[0]), json);
var compilations = new Compilations(plan);

var results = plan.Projects.Where(project => project.Listed.Length > 0).Select(object (project) => plan.Mode switch
{
    "expressions" => Expressions.Of(project, compilations.Of(project)),
    "errors" => Builds.Check(project, compilations.Of(project)),
    "il" => Builds.Emit(project, compilations.Of(project)),
    _ => throw new ArgumentException($"Unknown mode {plan.Mode}."),
});
using var output = File.Create(args[1]);
JsonSerializer.Serialize(output, results, json);

record Plan(string Mode, string Root, ProjectPlan[] Projects);

record ProjectPlan(
    string Id, string Name, string[] Files, string[] Listed, string[] Projects, string[] Assemblies, string[] Generators,
    string[] Defines, string LanguageVersion, string[] Usings, string[] Friends);
