using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Where the body of one member tests and writes its variables, and where a <c>goto</c> can land. It is built in one
/// pass and shared by all of the member's switches. A variable is a local, a parameter or <c>this</c>.
/// </summary>
internal sealed class VariableIndex
{
    private static readonly ConditionalWeakTable<IOperation, VariableIndex> ByBody = new();

    private readonly Dictionary<ISymbol, List<Occurrence>> mentionsByVariable = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<ISymbol, VariableHistory> histories = new(SymbolEqualityComparer.Default);
    private readonly List<int> labelPositions = [];
    private readonly HashSet<SyntaxNode> switchesWithGotoCase = [];

    private VariableIndex(IOperation body, CancellationToken cancellation)
    {
        var pending = new Stack<Occurrence>();
        pending.Push(new(body, Function: null, IsInTest: false, IsInFilter: false));
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var current = pending.Pop();
            Record(current);

            var operation = current.Operation;
            var function = operation is IAnonymousFunctionOperation or ILocalFunctionOperation
                ? operation
                : current.Function;
            foreach (var child in operation.ChildOperations)
            {
                var isInTest = current.IsInTest || IsTestOf(operation, child);
                var isInFilter = current.IsInFilter || (operation as ICatchClauseOperation)?.Filter == child;
                pending.Push(new(child, function, isInTest, isInFilter));
            }
        }

        labelPositions.Sort();
    }

    /// <summary>Whether the body has a label, a <c>goto case</c> or a <c>goto default</c>.</summary>
    public bool HasGotoTargets => labelPositions.Count > 0 || switchesWithGotoCase.Count > 0;

    /// <summary>Returns the index of the whole body that contains an operation, building it on first use.</summary>
    public static VariableIndex ForEnclosingBody(IOperation operation, CancellationToken cancellation)
    {
        while (operation.Parent is { } parent)
            operation = parent;
        return ByBody.GetValue(operation, body => new(body, cancellation));
    }

    /// <summary>Whether a <c>goto case</c> or a <c>goto default</c> jumps to a section of this switch.</summary>
    public bool HasGotoCase(ISwitchOperation statement) => switchesWithGotoCase.Contains(statement.Syntax);

    /// <summary>Returns the position of the last label, such as <c>retry:</c>, before a position, or -1.</summary>
    public int FindLastLabelBefore(int position) => SortedPositions.FindLastBefore(labelPositions, position);

    public VariableHistory GetHistory(ISymbol variable) => histories.GetOrAdd(variable, _ => CreateHistory(variable));

    /// <summary>
    /// Whether a child is the condition of an <c>if</c> statement or the value of a switch statement.
    /// </summary>
    private static bool IsTestOf(IOperation parent, IOperation child) =>
        parent switch
        {
            // A "?:" is the same kind of operation as an "if", but has a type.
            IConditionalOperation { Type: null } ifStatement => ifStatement.Condition == child,
            ISwitchOperation switchStatement => switchStatement.Value == child,
            IOperation => false,
        };

    /// <summary>
    /// Whether a variable's storage is outside the member, where other code can write it. That is so for a <c>ref</c>
    /// local or parameter, for <c>this</c> in a struct, and for a parameter of a primary constructor.
    /// </summary>
    private static bool IsStoredOutsideMember(ISymbol variable) =>
        variable switch
        {
            ILocalSymbol local => local.RefKind != RefKind.None,
            IParameterSymbol parameter => parameter.RefKind != RefKind.None || IsOfPrimaryConstructor(parameter),
            ITypeSymbol typeOfThis => !typeOfThis.IsReferenceType,
            ISymbol => false,
        };

    private static bool IsOfPrimaryConstructor(IParameterSymbol parameter) =>
        parameter.ContainingSymbol.DeclaringSyntaxReferences.Any(owner => owner.GetSyntax() is TypeDeclarationSyntax);

    /// <summary>Whether a mention lets a variable change at a time that its position does not show.</summary>
    private static bool MayHideWrite(Occurrence mention, VariableUse use, ISymbol variable)
    {
        if (use.Escapes)
            return true;

        // A closure may run at any time, and an exception filter runs before the "finally" blocks that are written
        // above it.
        return use.WrittenBy is not null
            && (mention.IsInFilter || VariableHistory.IsCapturedBy(mention.Function, variable));
    }

    /// <summary>Records an operation if it is a mention of a variable, a label or a <c>goto case</c>.</summary>
    private void Record(Occurrence occurrence)
    {
        var operation = occurrence.Operation;
        if (ValuePath.VariableOf(operation) is { } variable)
        {
            if (!mentionsByVariable.TryGetValue(variable, out var mentions))
            {
                mentions = [];
                mentionsByVariable[variable] = mentions;
            }

            mentions.Add(occurrence);
        }
        else if (operation is ILabeledOperation { IsImplicit: false } label)
        {
            labelPositions.Add(label.Syntax.SpanStart);
        }
        else if (operation.Syntax is GotoStatementSyntax { CaseOrDefaultKeyword.RawKind: not 0 } gotoCase)
        {
            if (gotoCase.Ancestors().OfType<SwitchStatementSyntax>().FirstOrDefault() is { } innermostSwitch)
                switchesWithGotoCase.Add(innermostSwitch);
        }
    }

    private VariableHistory CreateHistory(ISymbol variable)
    {
        if (!mentionsByVariable.TryGetValue(variable, out var mentions))
            mentions = [];
        var uses = mentions.ConvertAll(mention => (Mention: mention, Use: VariableUse.Classify(mention.Operation)));

        var mayHaveHiddenWrites =
            IsStoredOutsideMember(variable) || uses.Exists(pair => MayHideWrite(pair.Mention, pair.Use, variable));
        var writes = uses.Select(pair => pair.Use.WrittenBy?.Span.End).OfType<int>();
        var tests = mentions.Where(mention => mention.IsInTest).Select(mention => mention.Operation.Syntax.SpanStart);
        return new(mayHaveHiddenWrites, SortedPositions.Create(writes), SortedPositions.Create(tests));
    }

    /// <summary>An operation, with what matters about the code around it.</summary>
    /// <param name="Operation">The operation; in a mention, the reference to the variable.</param>
    /// <param name="Function">The innermost lambda or local function around it, or null.</param>
    /// <param name="IsInTest">
    /// Whether it is in the condition of an <c>if</c> or the value of a switch statement.
    /// </param>
    /// <param name="IsInFilter">Whether it is in the <c>when</c> filter of a <c>catch</c>.</param>
    private readonly record struct Occurrence(
        IOperation Operation,
        IOperation? Function,
        bool IsInTest,
        bool IsInFilter
    );
}
