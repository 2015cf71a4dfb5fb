[assembly: PatternAnalyzers.Symbols.ProtobufNet]

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises the enums of protobuf-net, whose serializer casts whatever number was sent to the enum. Such an enum has
/// <c>[ProtoContract]</c>, or its members have <c>[ProtoEnum]</c>.
/// </summary>
internal sealed class ProtobufNet : Library
{
    public override bool AdmitsUnnamedValues(IFieldSymbol enumMember) =>
        enumMember.ContainingType.GetAttributes().HasAttribute("ProtoBuf", "ProtoContractAttribute")
        || enumMember.GetAttributes().HasAttribute("ProtoBuf", "ProtoEnumAttribute");
}
