using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

/// <summary>Turns each project of a plan into a compilation, once.</summary>
sealed class Compilations(Plan plan)
{
    readonly Dictionary<string, CSharpCompilation> compilations = new();
    readonly Dictionary<string, Library> libraries = new();

    sealed record Library(AssemblyName Identity, MetadataReference Reference);

    public CSharpCompilation Of(ProjectPlan project) =>
        compilations.TryGetValue(project.Id, out var known) ? known : compilations[project.Id] = Create(project);

    CSharpCompilation Create(ProjectPlan project)
    {
        var version = LanguageVersionFacts.TryParse(project.LanguageVersion, out var parsed) ? parsed : LanguageVersion.Preview;
        // Nullable analysis only ever warns, and is slow.
        var parsing = new CSharpParseOptions(version, DocumentationMode.None, preprocessorSymbols: project.Defines)
            .WithFeatures([new("run-nullable-analysis", "never")]);
        // Paths stay relative, so that two copies of a folder compile to the same bytes.
        var trees = project.Files.AsParallel().AsOrdered()
            .Select(file => CSharpSyntaxTree.ParseText(Read(Path.Combine(plan.Root, file)), parsing, file))
            .ToList();
        var isProgram = trees.Any(tree => tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement));
        trees.Add(CSharpSyntaxTree.ParseText(Prelude(project, trees), parsing, "<project>"));

        var options = new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release, allowUnsafe: true, deterministic: true, warningLevel: 0,
            assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default);
        var compilation = CSharpCompilation.Create(project.Name, trees, References(project), options);
        if (project.Generators.Length == 0) return compilation;

        var generators = project.Generators.SelectMany(file => new AnalyzerFileReference(file, new Loader()).GetGenerators(LanguageNames.CSharp));
        CSharpGeneratorDriver.Create(generators, parseOptions: parsing).RunGeneratorsAndUpdateCompilation(compilation, out var generated, out _);
        return (CSharpCompilation)generated;
    }

    // As the compiler does on a Western Windows: by the byte-order mark, else UTF-8, else code page 1252.
    static SourceText Read(string path)
    {
        var bytes = File.ReadAllBytes(path);
        try { return SourceText.From(bytes, bytes.Length, new UTF8Encoding(false, throwOnInvalidBytes: true)); }
        catch (DecoderFallbackException) { return SourceText.From(bytes, bytes.Length, CodePagesEncodingProvider.Instance.GetEncoding(1252)); }
    }

    // What MSBuild would generate. Nothing is signed here, so friends that the source names with a key are named again without.
    static string Prelude(ProjectPlan project, List<SyntaxTree> trees)
    {
        var friendsInSource = trees
            .SelectMany(tree => tree.GetCompilationUnitRoot().AttributeLists.SelectMany(list => list.Attributes))
            .Where(attribute => attribute.Name.ToString().Contains("InternalsVisibleTo"))
            .SelectMany(attribute => attribute.DescendantNodes().OfType<LiteralExpressionSyntax>().Take(1))
            .Select(literal => literal.Token.ValueText);
        var friends = project.Friends.Concat(friendsInSource).Select(friend => friend.Split(',')[0].Trim()).Distinct();
        return string.Concat(project.Usings.Select(directive => $"global using {directive};\n"))
            + string.Concat(friends.Select(friend => $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"{friend}\")]\n"));
    }

    // Of several assemblies with one name, a project wins, and then the highest version.
    IEnumerable<MetadataReference> References(ProjectPlan project)
    {
        var projects = project.Projects.Select(id => Of(plan.Projects.First(other => other.Id == id))).DistinctBy(other => other.AssemblyName).ToList();
        return project.Assemblies
            .Select(path => libraries.TryGetValue(path, out var known) ? known : libraries[path] = Load(path))
            .Where(library => library != null && projects.All(other => other.AssemblyName != library.Identity.Name))
            .GroupBy(library => library.Identity.Name)
            .Select(group => group.MaxBy(library => library.Identity.Version).Reference)
            .Concat(projects.Select(other => other.ToMetadataReference()));
    }

    // Reference packs hold a few native DLLs, and a hint path may lead nowhere.
    static Library Load(string path)
    {
        try { return new(AssemblyName.GetAssemblyName(path), MetadataReference.CreateFromFile(path)); }
        catch (Exception e) when (e is BadImageFormatException or IOException) { return null; }
    }

    sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath) { }
        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
