using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

/// <summary>A name that may be that of a case, as far as syntax can tell.</summary>
/// <param name="Syntax">The name, with its qualifier.</param>
/// <param name="MayBeType">
/// Whether it stands in <c>new</c>, <c>typeof</c>, <c>is</c>, <c>as</c>, a pattern or a type argument.
/// </param>
/// <param name="IsInSwitchPattern">Whether it stands in a switch's pattern or guard, or in a <c>goto case</c>.</param>
internal readonly record struct CandidateName(ExpressionSyntax Syntax, bool MayBeType, bool IsInSwitchPattern)
{
    /// <summary>The <c>Paid</c> of <c>Shop.State.Paid</c>.</summary>
    public string LastName => LastNameOf(Syntax);

    /// <summary>The <c>Shop.State</c> of <c>Shop.State.Paid</c>; null for a bare name.</summary>
    public ExpressionSyntax? Qualifier =>
        (Syntax as MemberAccessExpressionSyntax)?.Expression ?? (Syntax as QualifiedNameSyntax)?.Left;

    /// <summary>
    /// The <c>State</c> of <c>Shop.State.Paid</c>, which is the enum's name if this is a member; empty for a bare name.
    /// </summary>
    public string EnumName => Qualifier is { } qualifier ? LastNameOf(qualifier) : "";

    /// <summary>False for a bare name where only a type can stand, as in <c>new Backup()</c>.</summary>
    public bool MayBeEnumMember =>
        Qualifier is not null || !MayBeType || Syntax.Parent is ConstantPatternSyntax or BinaryExpressionSyntax;

    private static string LastNameOf(ExpressionSyntax name) =>
        name switch
        {
            SimpleNameSyntax simple => simple.Identifier.ValueText,
            MemberAccessExpressionSyntax access => access.Name.Identifier.ValueText,
            QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
            AliasQualifiedNameSyntax qualified => qualified.Name.Identifier.ValueText,
            ExpressionSyntax => "",
        };
}
