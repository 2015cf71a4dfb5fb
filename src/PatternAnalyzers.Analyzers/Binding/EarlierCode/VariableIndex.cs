using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Binding;

/// <summary>Where one member tests and writes its variables. It is made in one pass, and serves all of the member's switches.</summary>
internal sealed class VariableIndex
{
    private static readonly ConditionalWeakTable<IOperation, VariableIndex> ByBody = new();

    private readonly Dictionary<ISymbol, List<Mention>> mentions = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, VariableHistory> histories = new(SymbolEqualityComparer.Default);
    private readonly List<int> labels = [];
    private readonly HashSet<SyntaxNode> switchesWithGoto = [];

    private VariableIndex(IOperation body, CancellationToken cancellation)
    {
        var pending = new Stack<Mention>();
        for (pending.Push(new(body, null, false, false)); pending.Count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            var visit = pending.Pop();
            Note(visit);
            var (operation, function) = (
                visit.Operation,
                visit.Operation is IAnonymousFunctionOperation or ILocalFunctionOperation
                    ? visit.Operation
                    : visit.Function
            );
            foreach (var child in operation.ChildOperations)
                pending.Push(
                    new(
                        child,
                        function,
                        visit.IsTested || IsDecidedBy(operation, child),
                        visit.IsInFilter || (operation as ICatchClauseOperation)?.Filter == child
                    )
                );
        }

        labels.Sort();
    }

    public bool HasJumps => labels.Count + switchesWithGoto.Count > 0;

    public static VariableIndex Around(IOperation operation, CancellationToken cancellation)
    {
        while (operation.Parent is { } parent)
            operation = parent;
        return ByBody.GetValue(operation, body => new(body, cancellation));
    }

    /// <summary>The greatest of some sorted positions that is less than another, or -1.</summary>
    public static int LastBefore(List<int> positions, int end) =>
        positions.BinarySearch(end) is var found && (found < 0 ? ~found : found) is > 0 and var next
            ? positions[next - 1]
            : -1;

    public bool HasGotoCase(ISwitchOperation statement) => switchesWithGoto.Contains(statement.Syntax);

    public int LastLabelBefore(int position) => LastBefore(labels, position);

    public VariableHistory HistoryOf(ISymbol variable) => histories.GetOrAdd(variable, _ => Read(variable));

    private static bool IsDecidedBy(IOperation statement, IOperation child) =>
        statement is IConditionalOperation { Type: null } branch
            ? branch.Condition == child
            : (statement as ISwitchOperation)?.Value == child;

    // What these name lives outside the member, where other code can write it.
    private static bool IsShared(ISymbol variable) =>
        variable
            is ILocalSymbol { RefKind: not RefKind.None }
                or IParameterSymbol { RefKind: not RefKind.None }
                or ITypeSymbol { IsReferenceType: false }
        || (
            variable is IParameterSymbol
            && variable.ContainingSymbol.DeclaringSyntaxReferences.Any(owner =>
                owner.GetSyntax() is TypeDeclarationSyntax
            )
        );

    private void Note(Mention visit)
    {
        if (ValuePath.VariableOf(visit.Operation) is { } variable)
            (mentions.TryGetValue(variable, out var known) ? known : mentions[variable] = []).Add(visit);
        else if (visit.Operation is ILabeledOperation { IsImplicit: false } label)
            labels.Add(label.Syntax.SpanStart);
        else if (visit.Operation.Syntax is GotoStatementSyntax { CaseOrDefaultKeyword.RawKind: not 0 })
            switchesWithGoto.UnionWith(visit.Operation.Syntax.Ancestors().OfType<SwitchStatementSyntax>().Take(1));
    }

    private VariableHistory Read(ISymbol variable)
    {
        var all = mentions.TryGetValue(variable, out var known) ? known : [];
        var uses = all.ConvertAll(mention => (Mention: mention, Use: VariableUse.Of(mention.Operation)));

        // A closure may run at any time, and an exception filter runs before the "finally" blocks above it.
        var isUnstable =
            IsShared(variable)
            || uses.Exists(one =>
                one.Use.Escapes
                || (
                    one.Use.WrittenBy is not null
                    && (one.Mention.IsInFilter || VariableHistory.IsCapturedBy(one.Mention.Function, variable))
                )
            );
        return new(
            isUnstable,
            [.. uses.Select(one => one.Use.WrittenBy?.Span.End).OfType<int>().Distinct().OrderBy(end => end)],
            [
                .. all.Where(mention => mention.IsTested)
                    .Select(mention => mention.Operation.Syntax.SpanStart)
                    .Distinct()
                    .OrderBy(start => start),
            ]
        );
    }

    private readonly record struct Mention(IOperation Operation, IOperation? Function, bool IsTested, bool IsInFilter);
}

/// <summary>What a member does with one variable.</summary>
/// <param name="IsUnstable">Whether it can be written at times that its writes' positions do not show.</param>
/// <param name="Writes">The end of each expression that writes it, in order.</param>
/// <param name="Tests">Each place where an <c>if</c> or a switch statement decides by it, in order.</param>
internal sealed record VariableHistory(bool IsUnstable, List<int> Writes, List<int> Tests)
{
    public static bool IsCapturedBy(IOperation? function, ISymbol variable) =>
        function is not null
        && !variable.Locations.Any(location =>
            location.SourceTree == function.Syntax.SyntaxTree && function.Syntax.Span.Contains(location.SourceSpan)
        );

    public bool IsWrittenIn(TextSpan span) => VariableIndex.LastBefore(Writes, span.End + 1) > span.Start;
}
