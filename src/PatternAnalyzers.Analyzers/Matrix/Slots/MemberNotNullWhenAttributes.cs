using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>What <c>[MemberNotNullWhen]</c> says of two members that one switch tests.</summary>
internal static class MemberNotNullWhenAttributes
{
    /// <summary>The values that would break a promise.</summary>
    public static IEnumerable<Pattern> BrokenIn(IEnumerable<Slot> slots) =>
        slots.Any(MayHavePromise) ? slots.Where(MayHavePromise).SelectMany(BrokenIn) : [];

    private static bool MayHavePromise(Slot slot) =>
        slot.Members.Count > 1
        && slot.Members.Any(member =>
            member.Mentions[0].Member is IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean }
        );

    private static IEnumerable<Pattern> BrokenIn(Slot slot) =>
        from flag in slot.Members
        where flag.Slot.Type.SpecialType == SpecialType.System_Boolean && flag.Slot.Values.Count == 1
        from access in flag.Mentions
        from promise in access.Member is IPropertySymbol property ? PromisesOf(property) : []
        from member in slot.Members
        where
            member.Mentions.Any(other => other.Member?.Name == promise.Name && other.IsFoundByNameIn(promise.Owner))
            && member.Slot.TypeColumn.RequiredCount > member.Slot.Variants.Count
        let values = flag.Slot.Values.Values.Single()
        select new Pattern.And([
            flag.Slot.Plan.Exists,
            member.Slot.Plan.Exists,
            slot.TestedTypes.PatternOf(access.Owner),
            new Pattern.Is(values, values.Passing(BinaryOperatorKind.Equals, promise.When)),
            member.Slot.TypeColumn.IsNull,
        ]);

    // In metadata the attribute stands on the getter.
    private static IEnumerable<(bool When, string? Name, ITypeSymbol Owner)> PromisesOf(IPropertySymbol property) =>
        from attribute in property
            .GetAttributes()
            .Concat(property.GetMethod?.GetAttributes() ?? Enumerable.Empty<AttributeData>())
        where
            attribute.AttributeClass?.Is("System.Diagnostics.CodeAnalysis", "MemberNotNullWhenAttribute") == true
            && attribute.ConstructorArguments.Length == 2
        let names = attribute.ConstructorArguments[1]
        from name in names.Kind != TypedConstantKind.Array ? [names]
        : names.IsNull ? Enumerable.Empty<TypedConstant>()
        : names.Values
        select (
            attribute.ConstructorArguments[0].Value is true,
            name.Value as string,
            (ITypeSymbol)property.ContainingType
        );
}
