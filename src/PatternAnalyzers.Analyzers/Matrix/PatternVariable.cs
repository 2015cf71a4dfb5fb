namespace PatternAnalyzers.Matrix;

/// <summary>A variable that a pattern declares, and the slot whose value it is given.</summary>
internal sealed record PatternVariable(Slot Slot, ILocalSymbol Variable);
