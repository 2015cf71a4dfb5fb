using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Tells code that means "this cannot happen" from code that handles or rejects a value on purpose.</summary>
internal sealed class Assertions
{
    private const int LongestChainOfHelpers = 3;

    private static readonly ConditionalWeakTable<TypeCatalog, Assertions> ByCatalog = new();
    private static readonly string[] HelperNames = ["Unreachable", "NotReachable", "UnexpectedValue"];

    private static readonly string[] DefaultExceptions =
    [
        "System.Runtime.CompilerServices.SwitchExpressionException",
        "System.ComponentModel.InvalidEnumArgumentException",
        "System.NotImplementedException",
        "System.ArgumentOutOfRangeException",
    ];

    private static readonly string[] DefaultNames = Array.ConvertAll(DefaultExceptions, LastPart);

    private readonly Compilation compilation;
    private readonly NameList? listed;
    private readonly ConcurrentDictionary<(SyntaxNode Declaration, int Depth), HelperKind> helpers = new();

    private Assertions(TypeCatalog catalog) =>
        (compilation, listed) = (catalog.Compilation, catalog.Settings.AssertionExceptions);

    private enum HelperKind
    {
        Other,
        Throws,
        ReturnsException,
    }

    public static Assertions Of(TypeCatalog catalog) => ByCatalog.GetValue(catalog, catalog => new(catalog));

    /// <summary>False for a statement whose kind shows that it is no assertion.</summary>
    public static bool MayBe(StatementSyntax statement) =>
        statement is ThrowStatementSyntax or ReturnStatementSyntax or ExpressionStatementSyntax;

    /// <param name="body">An arm's value, or some statements.</param>
    /// <param name="cancellation">The cancellation.</param>
    public bool AreMadeBy(IEnumerable<IOperation> body, CancellationToken cancellation) =>
        body.Any(code => IsMadeBy(code, cancellation));

    /// <summary>The assertion that stands after a statement in place of a <c>default</c>, if one does.</summary>
    public IOperation? After(ISwitchOperation statement, SemanticModel model, CancellationToken cancellation) =>
        SwitchLocator.StatementAfter(statement.Syntax) is { } next
        && MayBe(next)
        && model.GetOperation(next, cancellation) is { } operation
        && IsMadeBy(operation, cancellation)
        && !statement.IsLeftByBreakIn(statement)
            ? operation
            : null;

    public bool IsMadeBy(IOperation code, CancellationToken cancellation) =>
        AnyStep(code, step => IsDebugFailure(step) || Throws(step, 0, cancellation));

    private static string LastPart(string name) => name.Substring(name.LastIndexOf('.') + 1);

    /// <summary>Asks of what runs whenever the code runs to its end, each without what merely passes its value on.</summary>
    private static bool AnyStep(IOperation code, Func<IOperation, bool> isWanted)
    {
        if (code is ISimpleAssignmentOperation assignment)
            return AnyStep(assignment.Value, isWanted);
        if (
            code
            is not (
                IBlockOperation
                or ILabeledOperation
                or IExpressionStatementOperation
                or IReturnOperation
                or IConversionOperation
            )
        )
            return isWanted(code);
        foreach (var inner in code.ChildOperations)
        {
            if (AnyStep(inner, isWanted))
                return true;
        }

        return false;
    }

    private static bool IsDebugFailure(IOperation step) =>
        step is IInvocationOperation { TargetMethod: { ContainingType: { } type } method } call
        && (type.Is("System.Diagnostics", "Debug") || type.Is("System.Diagnostics", "Trace"))
        && (
            method.Name == "Fail"
            || (
                method.Name == "Assert"
                && call.Arguments.Any(argument =>
                    argument is { Parameter.Ordinal: 0, Value.ConstantValue.Value: false }
                )
            )
        );

    private static IMethodSymbol? CalledBy(IOperation? step) =>
        (step as IInvocationOperation)?.TargetMethod ?? (step as IPropertyReferenceOperation)?.Property.GetMethod;

    private static bool IsException(ITypeSymbol type) =>
        type.SelfAndBases().Any(super => super.Is(nameof(System), nameof(Exception)));

    private bool Throws(IOperation step, int depth, CancellationToken cancellation) =>
        step is IThrowOperation thrown
            ? IsAssertionException(thrown.Exception, depth, cancellation)
            : CalledBy(step) is { } helper
                && (
                    KindOf(helper, depth, cancellation) == HelperKind.Throws
                    || (HasTellingName(helper) && !IsException(helper.ReturnType))
                    || (
                        listed?.MatchesEverything == true
                        && helper.GetAttributes().HasAttribute("DoesNotReturnAttribute")
                    )
                );

    private bool IsAssertionException(IOperation? exception, int depth, CancellationToken cancellation)
    {
        while (exception is IConversionOperation { IsImplicit: true } conversion)
            exception = conversion.Operand;
        return listed?.MatchesEverything == true
            || (exception?.Type is { } type && IsAssertionName(listed is null ? type.Name : NameList.NameOf(type)))
            || (
                CalledBy(exception) is { } helper
                && (HasTellingName(helper) || KindOf(helper, depth, cancellation) != HelperKind.Other)
            );
    }

    public bool IsAssertionName(string fullName) =>
        listed?.Contains(fullName)
        ?? (
            LastPart(fullName) is var name
            && (name.Contains("Unreachable") || name.Contains("Exhaustive") || DefaultNames.Contains(name))
        );

    // The whole name must say it: "ReportUnreachableCode" and "ThrowIfNegative" assert nothing.
    private bool HasTellingName(IMethodSymbol helper)
    {
        var name = (helper.AssociatedSymbol ?? helper).Name;
        var verb = Array.Find(["Throw", "Assert"], prefix => name.StartsWith(prefix, StringComparison.Ordinal));
        var stem = name.Substring(verb?.Length ?? 0).Replace(nameof(Exception), "");
        return HelperNames.Contains(stem, StringComparer.OrdinalIgnoreCase)
            || (
                verb == "Throw"
                && DefaultExceptions.Any(known => LastPart(known) == stem + nameof(Exception) && IsAssertionName(known))
            );
    }

    private HelperKind KindOf(IMethodSymbol helper, int depth, CancellationToken cancellation)
    {
        var definition = helper.OriginalDefinition.PartialImplementationPart ?? helper.OriginalDefinition;
        if (
            depth >= LongestChainOfHelpers
            || definition.IsVirtual
            || definition.IsAsync
            || definition is { IsOverride: true, IsSealed: false }
            || definition.DeclaringSyntaxReferences.FirstOrDefault() is not { } reference
            || !compilation.ContainsSyntaxTree(reference.SyntaxTree)
        )
            return HelperKind.Other;

        // Most methods that a catch-all calls do real work, and their syntax shows that without the cost of binding them.
        var declaration = reference.GetSyntax(cancellation);
        return IsException(definition.ReturnType) || ThrowHelperSyntax.MayOnlyThrow(declaration, definition)
            ? helpers.GetOrAdd((declaration, depth), _ => Read(declaration, depth + 1, cancellation))
            : HelperKind.Other;
    }

    private HelperKind Read(SyntaxNode declaration, int depth, CancellationToken cancellation)
    {
#pragma warning disable RS1030 // The helper is in another file, and is bound once for the compilation.
        var model = compilation.GetSemanticModel(declaration.SyntaxTree);
#pragma warning restore RS1030
        if (
            ThrowHelperSyntax.BodyOf(declaration) is not { } syntax
            || model.GetOperation(syntax, cancellation) is not { } body
        )
            return HelperKind.Other;
        var exits = body.Descendants()
            .Where(inner =>
                inner is IReturnOperation and not { IsImplicit: true, ReturnedValue: null } or IThrowOperation
                && ThrowHelperSyntax.RunsIn(inner.Syntax, syntax)
            )
            .ToList();
        if (exits.OfType<IThrowOperation>().Any(thrown => !Throws(thrown, depth, cancellation)))
            return HelperKind.Other;
        var returns = exits
            .OfType<IReturnOperation>()
            .Where(exit => !AnyStep(exit, step => Throws(step, depth, cancellation)))
            .ToList();
        return returns.Count == 0
                ? (AnyStep(body, step => Throws(step, depth, cancellation)) ? HelperKind.Throws : HelperKind.Other)
            : returns.TrueForAll(exit =>
                exit.ReturnedValue?.Type is { } type
                && IsException(type)
                && IsAssertionException(exit.ReturnedValue, depth, cancellation)
            )
                ? HelperKind.ReturnsException
            : HelperKind.Other;
    }
}
