[assembly: PatternAnalyzers.Symbols.ProtobufNet]

namespace PatternAnalyzers.Symbols;

/// <summary>The serializer casts whatever number the wire has to the enum. It marks the enum, or else its members.</summary>
internal sealed class ProtobufNet : Library
{
    public override bool AdmitsUnnamedValues(IFieldSymbol enumMember) =>
        enumMember.ContainingType.GetAttributes().HasAttribute("ProtoBuf", "ProtoContractAttribute")
        || enumMember.GetAttributes().HasAttribute("ProtoBuf", "ProtoEnumAttribute");
}
