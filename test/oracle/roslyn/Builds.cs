using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

record CompilerError(string File, int Line, string Id, string Message);

record Build(string Project, CompilerError[] Errors, string Hash = null);

static class Builds
{
    public static Build Check(ProjectPlan project, Compilation compilation) => new(project.Id, Errors(WithFixedVersion(compilation).GetDiagnostics()));

    public static Build Emit(ProjectPlan project, Compilation compilation)
    {
        var image = new MemoryStream();
        var result = WithFixedVersion(compilation).Emit(image);
        if (result.Success) return new(project.Id, [], Digest.Of(image.ToArray()));
        // Emit stops at errors in declarations, and would hide those in bodies.
        var check = Check(project, compilation);
        return check.Errors.Length > 0 ? check : new(project.Id, Errors(result.Diagnostics));
    }

    // `AssemblyVersion("1.0.*")` takes its numbers from the clock, which a deterministic build refuses.
    static Compilation WithFixedVersion(Compilation compilation)
    {
        var wildcard = compilation.SyntaxTrees
            .SelectMany(file => file.GetCompilationUnitRoot().AttributeLists.SelectMany(list => list.Attributes))
            .Where(attribute => attribute.Name.ToString().Contains("AssemblyVersion"))
            .SelectMany(attribute => attribute.DescendantNodes().OfType<LiteralExpressionSyntax>())
            .FirstOrDefault(literal => literal.Token.ValueText.EndsWith('*'));
        if (wildcard?.SyntaxTree is not { } tree) return compilation;
        var root = tree.GetRoot().ReplaceToken(wildcard.Token, SyntaxFactory.Literal(wildcard.Token.ValueText.Replace('*', '0')).WithTriviaFrom(wildcard.Token));
        return compilation.ReplaceSyntaxTree(tree, tree.WithRootAndOptions(root, tree.Options));
    }

    static CompilerError[] Errors(IEnumerable<Diagnostic> diagnostics) =>
    [
        .. from diagnostic in diagnostics
           where diagnostic.Severity == DiagnosticSeverity.Error
           let place = diagnostic.Location.GetLineSpan()
           orderby place.Path, place.StartLinePosition
           select new CompilerError(place.Path ?? "", place.StartLinePosition.Line + 1, diagnostic.Id, diagnostic.GetMessage(CultureInfo.InvariantCulture)),
    ];
}
