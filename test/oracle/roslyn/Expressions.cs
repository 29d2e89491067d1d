using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

record EnumExpression(int Start, int End, int? ChainStart, string Kind, string Symbol, string Type, string Value, bool IsPlain);

record Member(string Name, string Value);

record EnumDeclaration(string Name, int Start, Member[] Members);

record FileFacts(string Path, int Length, EnumDeclaration[] Enums, int[] Disabled)
{
    public List<EnumExpression> Expressions { get; } = [];
    public List<int> NonEnums { get; } = [];
    public List<int> Unbound { get; } = [];
}

record ProjectFacts(string Project, FileFacts[] Files);

/// <summary>Sorts every value expression into enums, other types, and those the compiler has no sure answer for.</summary>
static class Expressions
{
    public static ProjectFacts Of(ProjectPlan project, Compilation compilation)
    {
        var listed = project.Listed.ToHashSet();
        var trees = compilation.SyntaxTrees.Where(tree => listed.Contains(tree.FilePath));
        return new(project.Id, [.. trees.AsParallel().AsOrdered().Select(tree => Of(compilation.GetSemanticModel(tree)))]);
    }

    static FileFacts Of(SemanticModel model)
    {
        var root = model.SyntaxTree.GetRoot();
        var nodes = root.DescendantNodes(node => node is not UsingDirectiveSyntax).ToList();
        var disabled = root.ContainsDirectives ? root.DescendantTrivia().Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia)) : [];
        var facts = new FileFacts(
            model.SyntaxTree.FilePath,
            model.SyntaxTree.Length,
            [.. nodes.OfType<EnumDeclarationSyntax>().Select(declaration => Describe(declaration, model))],
            [.. disabled.SelectMany(trivia => new[] { trivia.Span.Start, trivia.Span.End })]);

        var guesses = new Guesses(model);
        var nameofEnd = 0;
        foreach (var node in nodes.OfType<ExpressionSyntax>().Where(MayBeValue))
        {
            // The operand of nameof is never evaluated.
            if (node.SpanStart < nameofEnd) AddSpan(facts.Unbound, node);
            else Classify(node, model, guesses, facts);
            if (node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } }) nameofEnd = node.Span.End;
        }
        return facts;
    }

    static EnumDeclaration Describe(EnumDeclarationSyntax declaration, SemanticModel model) => new(
        FullName(model.GetDeclaredSymbol(declaration)),
        declaration.Identifier.SpanStart,
        [.. declaration.Members.Select(member => new Member(member.Identifier.ValueText, Decimal(model.GetDeclaredSymbol(member).ConstantValue)))]);

    static bool MayBeValue(ExpressionSyntax node) => node is not (TypeSyntax and not NameSyntax) && node.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name != node,
        QualifiedNameSyntax name => name.Right != node,
        MemberBindingExpressionSyntax or AliasQualifiedNameSyntax or NameEqualsSyntax or BaseExpressionColonSyntax or AttributeSyntax => false,
        _ => true,
    };

    static void Classify(ExpressionSyntax node, SemanticModel model, Guesses guesses, FileFacts facts)
    {
        var bare = node;
        while (bare is ParenthesizedExpressionSyntax parentheses) bare = parentheses.Expression;
        var binding = model.GetSymbolInfo(bare);
        if (binding.Symbol is INamespaceOrTypeSymbol && node is NameSyntax or MemberAccessExpressionSyntax) return;

        var type = model.GetTypeInfo(node).Type;
        var isNullable = type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
        if (isNullable) type = ((INamedTypeSymbol)type).TypeArguments[0];
        var isSurelyTypeless = binding.Symbol is IMethodSymbol || bare.IsKind(SyntaxKind.NullLiteralExpression);

        if (guesses.IsGuess(node) || type?.TypeKind == TypeKind.Error || (type == null && !isSurelyTypeless)) AddSpan(facts.Unbound, node);
        else if (type?.TypeKind != TypeKind.Enum) AddSpan(facts.NonEnums, node);
        else
        {
            var isPlain = node is MemberAccessExpressionSyntax or QualifiedNameSyntax
                && binding.Symbol is IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum };
            facts.Expressions.Add(new(
                node.SpanStart, node.Span.End, ChainOf(node)?.SpanStart, node.Kind().ToString(), binding.Symbol?.Kind.ToString(),
                FullName(type) + (isNullable ? "?" : ""), Decimal(model.GetConstantValue(node).Value), isPlain));
        }
    }

    static void AddSpan(List<int> spans, ExpressionSyntax node)
    {
        spans.AddRange([node.SpanStart, node.Span.End]);
        if (ChainOf(node) is { } chain && chain.Span.End != node.Span.End) spans.AddRange([chain.SpanStart, node.Span.End]);
    }

    // For `.b` or `.b.c` in `a?.b.c`, the whole of it.
    static ExpressionSyntax ChainOf(ExpressionSyntax node)
    {
        ExpressionSyntax chain = null;
        for (var part = node; part.Parent is ExpressionSyntax parent; part = parent)
        {
            if (parent is ConditionalAccessExpressionSyntax access && access.WhenNotNull == part) chain = parent;
            else if (parent.SpanStart != part.SpanStart) break;
        }
        return chain;
    }

    static string FullName(ISymbol symbol) =>
        symbol.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true } ? symbol.Name : $"{FullName(symbol.ContainingSymbol)}.{symbol.Name}";

    static string Decimal(object constant) => constant == null ? null : Convert.ToString(constant, CultureInfo.InvariantCulture);
}
