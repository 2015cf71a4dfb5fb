using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>A composed switch in a file of its own.</summary>
internal sealed class SwitchFile
{
    private readonly List<SyntaxNode> arms;

    public SwitchFile(ComposedSwitch subject, ComposedModel model)
    {
        Switch = subject;
        Tree = model.Parse(subject.Name, ComposedSwitchWriter.Write(subject));

        // The earlier test may be a switch too.
        Node = Tree.GetRoot().DescendantNodes().Last(node => node is SwitchExpressionSyntax or SwitchStatementSyntax);
        arms = [.. Node.ChildNodes().Where(node => node is SwitchExpressionArmSyntax or SwitchSectionSyntax)];
    }

    public ComposedSwitch Switch { get; }

    public SyntaxTree Tree { get; }

    public SyntaxNode Node { get; }

    /// <summary>Returns the index of the arm that a diagnostic is in, or -1.</summary>
    public int ArmAt(Diagnostic diagnostic) =>
        arms.FindIndex(arm => arm.Span.Contains(diagnostic.Location.SourceSpan.Start));

    public bool IsInSwitch(Diagnostic diagnostic) => Node.Span.Contains(diagnostic.Location.SourceSpan.Start);

    /// <summary>
    /// Whether a compiler warning is suppressed. That is the product's claim that the switch is complete.
    /// </summary>
    public bool IsProvenBy(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(diagnostic => diagnostic.IsSuppressed && IsInSwitch(diagnostic));
}
