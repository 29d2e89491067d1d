using System.Collections.Generic;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

/// <summary>
/// After an error the compiler goes on with its best guess, and flags only the expression that failed.
/// This follows the guess into whatever takes its type from that expression.
/// </summary>
sealed class Guesses(SemanticModel model)
{
    readonly Dictionary<SyntaxNode, bool> known = new();

    public bool IsGuess(ExpressionSyntax node)
    {
        if (node == null) return false;
        if (known.TryGetValue(node, out var answer)) return answer;
        // Ends the cycle in `var x = x`.
        known[node] = false;
        return known[node] = HasFailed(node) || RestsOnGuess(node);
    }

    bool HasFailed(ExpressionSyntax node) =>
        HasSyntaxError(node) || model.GetSymbolInfo(node).CandidateReason is not (CandidateReason.None or CandidateReason.LateBound);

    static bool HasSyntaxError(SyntaxNode node) =>
        node.ContainsDiagnostics && node.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    bool RestsOnGuess(ExpressionSyntax node) => node switch
    {
        ParenthesizedExpressionSyntax parentheses => IsGuess(parentheses.Expression),
        MemberAccessExpressionSyntax access => IsGuess(access.Expression),
        ElementAccessExpressionSyntax access => IsGuess(access.Expression),
        ConditionalAccessExpressionSyntax access => IsGuess(access.Expression) || IsGuess(access.WhenNotNull),
        MemberBindingExpressionSyntax or ElementBindingExpressionSyntax => IsGuess(ReceiverOf(node)),
        InvocationExpressionSyntax call => IsGuess(call.Expression) || (ArgumentsDecideType(call) && call.ArgumentList.Arguments.Any(IsGuess)),
        AwaitExpressionSyntax awaited => IsGuess(awaited.Expression),
        PrefixUnaryExpressionSyntax unary => IsGuess(unary.Operand),
        PostfixUnaryExpressionSyntax unary => IsGuess(unary.Operand),
        BinaryExpressionSyntax binary => binary.Kind() is not (SyntaxKind.AsExpression or SyntaxKind.IsExpression) && (IsGuess(binary.Right) || IsGuess(binary.Left)),
        AssignmentExpressionSyntax assignment => IsGuess(assignment.Left),
        ConditionalExpressionSyntax choice => IsGuess(choice.WhenTrue) || IsGuess(choice.WhenFalse),
        SwitchExpressionSyntax choice => choice.Arms.Any(arm => IsGuess(arm.Expression)),
        TupleExpressionSyntax tuple => tuple.Arguments.Any(IsGuess),
        ImplicitArrayCreationExpressionSyntax array => array.Initializer.Expressions.Any(IsGuess),
        AnonymousObjectCreationExpressionSyntax creation => creation.Initializers.Any(member => IsGuess(member.Expression)),
        DeclarationExpressionSyntax { Type.IsVar: true } => IsGuess(SourceOf(node)),
        // With no type of their own, these take the parameter's.
        LiteralExpressionSyntax { RawKind: (int)SyntaxKind.DefaultLiteralExpression } or ImplicitObjectCreationExpressionSyntax => HasFailedCall(node),
        IdentifierNameSyntax => model.GetSymbolInfo(node).Symbol is (ILocalSymbol or IParameterSymbol or IRangeVariableSymbol) and var variable
            && variable.DeclaringSyntaxReferences.Any(place => place.SyntaxTree == model.SyntaxTree && IsInferredFromGuess(place.GetSyntax())),
        _ => false,
    };

    bool IsGuess(ArgumentSyntax argument) => argument.Expression switch
    {
        DeclarationExpressionSyntax => false,
        LambdaExpressionSyntax lambda => IsGuess(lambda.ExpressionBody),
        var value => IsGuess(value),
    };

    bool ArgumentsDecideType(InvocationExpressionSyntax call) =>
        model.GetSymbolInfo(call).Symbol is IMethodSymbol method
        && (method.IsGenericMethod && !SymbolEqualityComparer.Default.Equals(method.ReturnType, method.OriginalDefinition.ReturnType)
            || model.GetMemberGroup(call.Expression).OfType<IMethodSymbol>().Any(other => !SymbolEqualityComparer.Default.Equals(other.ReturnType, method.ReturnType)));

    bool IsInferredFromGuess(SyntaxNode declaration) => declaration switch
    {
        VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Type.IsVar: true } } variable => IsGuess(variable.Initializer?.Value),
        ForEachStatementSyntax { Type.IsVar: true } loop => IsGuess(loop.Expression),
        SingleVariableDesignationSyntax variable => variable.Ancestors().First(parent => parent is not VariableDesignationSyntax) switch
        {
            DeclarationExpressionSyntax whole => IsGuess(whole),
            VarPatternSyntax or RecursivePatternSyntax { Type: null } => IsGuess(SourceOf(variable)),
            _ => false,
        },
        ParameterSyntax { Type: null } parameter => HasFailedCall(parameter.FirstAncestorOrSelf<LambdaExpressionSyntax>()),
        FromClauseSyntax { Type: null } clause => IsGuess(clause.Expression),
        JoinClauseSyntax { Type: null } clause => IsGuess(clause.InExpression),
        LetClauseSyntax clause => IsGuess(clause.Expression),
        _ => false,
    };

    // Whether the call that takes this argument failed, or is made on a guess. Its other arguments are not asked: they may lead back here.
    bool HasFailedCall(ExpressionSyntax argument) =>
        argument?.Parent is ArgumentSyntax { Parent.Parent: ExpressionSyntax call }
        && (HasFailed(call) || call is InvocationExpressionSyntax invocation && IsGuess(invocation.Expression));

    // What a `var` in an argument, a deconstruction or a pattern takes its type from.
    static ExpressionSyntax SourceOf(SyntaxNode variable) => variable.Ancestors().Select(parent => parent switch
    {
        InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax => (ExpressionSyntax)parent,
        AssignmentExpressionSyntax assignment => assignment.Right,
        ForEachVariableStatementSyntax loop => loop.Expression,
        IsPatternExpressionSyntax test => test.Expression,
        SwitchStatementSyntax choice => choice.Expression,
        SwitchExpressionSyntax choice => choice.GoverningExpression,
        _ => null,
    }).FirstOrDefault(source => source != null);

    static ExpressionSyntax ReceiverOf(ExpressionSyntax binding) =>
        binding.Ancestors().OfType<ConditionalAccessExpressionSyntax>().FirstOrDefault(access => access.WhenNotNull.SpanStart == binding.SpanStart)?.Expression;
}
