using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Decides whether code throws an assertion exception, either directly or through helpers such as these:
/// <code>
/// static int Fail() => throw new UnreachableException();          // _ => Fail()
/// static Exception Impossible() => new UnreachableException();    // _ => throw Impossible()
/// </code>
/// Throughout, <c>depth</c> is the number of helpers that have been entered on the way to the code in question.
/// </summary>
internal sealed class AssertionThrows(Compilation compilation, AssertionNames names)
{
    private const int MaxHelperDepth = 3;

    private readonly ConcurrentDictionary<(SyntaxNode Declaration, int Depth), HelperKind> helperKinds = new();

    private enum HelperKind
    {
        /// <summary>It does something else, or its body is not known.</summary>
        Other,

        /// <summary>It never returns, and throws only assertion exceptions.</summary>
        ThrowsAssertion,

        /// <summary>It returns an assertion exception for its caller to throw.</summary>
        ReturnsAssertionException,
    }

    /// <summary>
    /// Whether a step is a <c>throw</c> of an assertion exception, or calls a helper that throws one.
    /// </summary>
    public bool ThrowsAssertion(IOperation step, int depth, CancellationToken cancellation)
    {
        if (step is IThrowOperation throwOperation)
            return IsAssertionException(throwOperation.Exception, depth, cancellation);
        if (FindCalledMethod(step) is not { } helper)
            return false;
        if (ClassifyHelper(helper, depth, cancellation) == HelperKind.ThrowsAssertion)
            return true;

        // A helper that returns an exception asserts nothing until its result is thrown.
        if (names.IsNamedLikeAssertion(helper) && !IsExceptionType(helper.ReturnType))
            return true;
        return names.IncludesEveryException && helper.GetAttributes().HasAttribute("DoesNotReturnAttribute");
    }

    /// <summary>Returns the method that a call runs, or the getter of a property. Otherwise returns null.</summary>
    private static IMethodSymbol? FindCalledMethod(IOperation? step) =>
        (step as IInvocationOperation)?.TargetMethod ?? (step as IPropertyReferenceOperation)?.Property.GetMethod;

    private static bool IsExceptionType(ITypeSymbol type) =>
        type.SelfAndBases().Any(super => super.HasFullName(nameof(System), nameof(Exception)));

    /// <summary>Whether an operation is a <c>throw</c> or a <c>return</c>, except a void body's implied one.</summary>
    private static bool IsExit(IOperation operation) =>
        operation is IThrowOperation or (IReturnOperation and not { IsImplicit: true, ReturnedValue: null });

    /// <summary>Whether it is an assertion to throw the value of an expression.</summary>
    private bool IsAssertionException(IOperation? exception, int depth, CancellationToken cancellation)
    {
        if (names.IncludesEveryException)
            return true;

        while (exception is IConversionOperation { IsImplicit: true } conversion)
            exception = conversion.Operand;
        if (exception?.Type is { } type && names.IsAssertionException(type))
            return true;

        if (FindCalledMethod(exception) is not { } helper)
            return false;
        return names.IsNamedLikeAssertion(helper) || ClassifyHelper(helper, depth, cancellation) != HelperKind.Other;
    }

    /// <summary>Classifies a method by its body, if that is in this compilation and is sure to be what runs.</summary>
    private HelperKind ClassifyHelper(IMethodSymbol helper, int depth, CancellationToken cancellation)
    {
        var definition = helper.OriginalDefinition.PartialImplementationPart ?? helper.OriginalDefinition;
        var mayBeOverridden = definition.IsVirtual || definition is { IsOverride: true, IsSealed: false };

        // An async method puts its exception in a task, and does not throw it at the call.
        if (depth >= MaxHelperDepth || mayBeOverridden || definition.IsAsync)
            return HelperKind.Other;

        var reference = definition.DeclaringSyntaxReferences.FirstOrDefault();
        if (reference is null || !compilation.ContainsSyntaxTree(reference.SyntaxTree))
            return HelperKind.Other;

        // Most methods that a catch-all calls do real work, and their syntax shows that without the cost of binding
        // them.
        var declaration = reference.GetSyntax(cancellation);
        if (!IsExceptionType(definition.ReturnType) && !ThrowHelperSyntax.MayOnlyThrow(declaration, definition))
            return HelperKind.Other;
        return helperKinds.GetOrAdd((declaration, depth), _ => ClassifyBody(declaration, depth + 1, cancellation));
    }

    /// <summary>Binds the body of a helper, and classifies it by what it throws and returns.</summary>
    private HelperKind ClassifyBody(SyntaxNode declaration, int depth, CancellationToken cancellation)
    {
#pragma warning disable RS1030 // The helper may be in another file, and its result is cached for the compilation.
        var model = compilation.GetSemanticModel(declaration.SyntaxTree);
#pragma warning restore RS1030
        var bodySyntax = ThrowHelperSyntax.FindBody(declaration);
        if (bodySyntax is null || model.GetOperation(bodySyntax, cancellation) is not { } body)
            return HelperKind.Other;

        var exits = body.Descendants()
            .Where(inner => IsExit(inner) && ThrowHelperSyntax.IsOutsideNestedFunctions(inner.Syntax, bodySyntax))
            .ToList();
        if (!exits.OfType<IThrowOperation>().All(Asserts))
            return HelperKind.Other;

        // A statement such as "return Fail();" never gets as far as returning.
        var returns = exits.OfType<IReturnOperation>().Where(exit => !UnconditionalSteps.Any(exit, Asserts)).ToList();
        if (returns.Count == 0)
            return UnconditionalSteps.Any(body, Asserts) ? HelperKind.ThrowsAssertion : HelperKind.Other;
        return returns.TrueForAll(ReturnsAssertionException) ? HelperKind.ReturnsAssertionException : HelperKind.Other;

        bool Asserts(IOperation step) => ThrowsAssertion(step, depth, cancellation);

        bool ReturnsAssertionException(IReturnOperation exit) =>
            exit.ReturnedValue?.Type is { } type
            && IsExceptionType(type)
            && IsAssertionException(exit.ReturnedValue, depth, cancellation);
    }
}
