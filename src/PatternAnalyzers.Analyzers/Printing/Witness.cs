using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.Printing;

/// <summary>Some values to be written as one pattern.</summary>
/// <param name="Region">What the columns say of them.</param>
/// <param name="Pinned">A case that they have besides, which may be a subtype that no column tells apart.</param>
internal sealed record Witness(Region Region, PinnedCase? Pinned = null);

/// <param name="Slot">The position.</param>
/// <param name="Symbol">The type, or the enum member.</param>
internal sealed record PinnedCase(Slot Slot, ISymbol Symbol);
