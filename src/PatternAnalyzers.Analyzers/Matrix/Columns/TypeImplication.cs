using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// What one constructor implies about type parameters. Given <c>IntLiteral : Expr&lt;int&gt;</c>, an
/// <c>Expr&lt;T&gt;</c> that is an <c>IntLiteral</c> implies that <c>T</c> is <c>int</c>.
/// </summary>
/// <param name="Equations">The equations between types that hold if a value has the constructor.</param>
/// <param name="IsRefutedBy">
/// Returns whether, under the equations of all the constructors chosen so far, no value can have this one. Null if
/// only a contradiction with <paramref name="Equations"/> can rule it out.
/// </param>
internal sealed record TypeImplication(Substitution Equations, Func<Substitution, bool>? IsRefutedBy = null);
