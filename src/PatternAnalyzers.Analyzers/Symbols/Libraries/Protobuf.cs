[assembly: PatternAnalyzers.Symbols.Protobuf]

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises the enums of Google.Protobuf. A parsed message keeps whatever number was sent, even one with no name. The
/// code generator puts <c>[OriginalName]</c> on each member of such an enum, but not on those of the enum that says
/// which field of a <c>oneof</c> is set.
/// </summary>
internal sealed class Protobuf : Library
{
    public override bool AdmitsUnnamedValues(IFieldSymbol enumMember) =>
        enumMember.GetAttributes().HasAttribute("Google.Protobuf.Reflection", "OriginalNameAttribute");
}
