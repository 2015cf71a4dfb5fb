[assembly: PatternAnalyzers.Symbols.Protobuf]

namespace PatternAnalyzers.Symbols;

/// <summary>A message keeps whatever number the wire has. The generator marks each member of such an enum, and none of a <c>oneof</c>'s case enum.</summary>
internal sealed class Protobuf : Library
{
    public override bool AdmitsUnnamedValues(IFieldSymbol enumMember) =>
        enumMember.GetAttributes().HasAttribute("Google.Protobuf.Reflection", "OriginalNameAttribute");
}
