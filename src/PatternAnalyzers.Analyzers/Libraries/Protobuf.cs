namespace PatternAnalyzers.Libraries;

/// <summary>A message keeps whatever number the wire has. The generator marks each member of such an enum, and none of a <c>oneof</c>'s case enum.</summary>
internal sealed class Protobuf : Library
{
    public override bool AdmitsUnnamedValues(ITypeSymbol enumType) =>
        enumType
            .GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(member => member.IsConst)
            ?.GetAttributes()
            .Any(attribute => Is(attribute.AttributeClass, "Google.Protobuf.Reflection", "OriginalNameAttribute"))
        == true;
}
