using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// A column whose constructors may have a <see cref="TypeImplication"/>, and so may contradict those of other columns.
/// </summary>
internal abstract class ImplyingColumn : Column
{
    /// <summary>Whether some constructor implies an equation, such as "<c>T</c> is <c>int</c>".</summary>
    public bool ConstrainsTypeParameters
    {
        get
        {
            for (var constructor = 0; constructor < Count; constructor++)
            {
                if (ImplicationOf(constructor) is { Equations.IsEmpty: false })
                    return true;
            }

            return false;
        }
    }

    /// <summary>Returns what a constructor implies about type parameters, or null if it implies nothing.</summary>
    public abstract TypeImplication? ImplicationOf(int constructor);

    public sealed override bool MayContradictOtherColumns(int constructor) => ImplicationOf(constructor) is not null;
}
