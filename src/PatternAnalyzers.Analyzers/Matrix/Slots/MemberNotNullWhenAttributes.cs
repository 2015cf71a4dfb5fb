using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// Finds the values that <c>[MemberNotNullWhen]</c> rules out, where a switch tests both members. If <c>IsOk</c> has
/// <c>[MemberNotNullWhen(true, nameof(Value))]</c>, no value is <c>{ IsOk: true, Value: null }</c>.
/// </summary>
internal static class MemberNotNullWhenAttributes
{
    /// <summary>Returns a pattern for each combination of two members that an attribute rules out.</summary>
    public static IEnumerable<Pattern> FindViolations(IEnumerable<Slot> slots) =>
        slots.Any(MayHaveAttribute) ? slots.Where(MayHaveAttribute).SelectMany(FindViolationsInMembers) : [];

    /// <summary>Whether a slot has several members, of which one is a <c>bool</c> property.</summary>
    private static bool MayHaveAttribute(Slot slot) =>
        slot.Members.Count > 1
        && slot.Members.Any(member =>
            member.Accesses[0].Member is IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean }
        );

    private static IEnumerable<Pattern> FindViolationsInMembers(Slot owner) =>
        from condition in owner.Members
        where condition.Slot.Type.SpecialType == SpecialType.System_Boolean && condition.Slot.ValueColumns.Count == 1
        from access in condition.Accesses
        from promise in access.Member is IPropertySymbol property ? ReadPromises(property) : []
        from member in owner.Members
        where IsPromisedMember(member, promise) && MustCoverNull(member.Slot)
        let conditionColumn = condition.Slot.ValueColumns.Values.Single()
        select new Pattern.And([
            condition.Slot.Plan.ExistsWhen,
            member.Slot.Plan.ExistsWhen,
            owner.TestedTypes.PatternOf(access.Owner),
            new Pattern.Is(conditionColumn, conditionColumn.ConstructorsWhere(BinaryOperatorKind.Equals, promise.When)),
            member.Slot.TypeColumn.IsNull,
        ]);

    private static bool IsPromisedMember(MemberSlot member, Promise promise) =>
        member.Accesses.Any(access =>
            access.Member?.Name == promise.MemberName && access.IsFoundByNameIn(promise.ContainingType)
        );

    private static bool MustCoverNull(Slot slot) => slot.TypeColumn.RequiredCount > slot.Variants.Count;

    private static IEnumerable<Promise> ReadPromises(IPropertySymbol property)
    {
        // In metadata, the attribute is on the getter.
        var getterAttributes = property.GetMethod?.GetAttributes() ?? Enumerable.Empty<AttributeData>();
        return from attribute in property.GetAttributes().Concat(getterAttributes)
               where IsMemberNotNullWhen(attribute)
               from name in ReadMemberNames(attribute.ConstructorArguments[1])
               select new Promise(
                   attribute.ConstructorArguments[0].Value is true,
                   name.Value as string,
                   property.ContainingType
               );
    }

    private static bool IsMemberNotNullWhen(AttributeData attribute) =>
        attribute.AttributeClass is { } attributeClass
        && attributeClass.HasFullName("System.Diagnostics.CodeAnalysis", "MemberNotNullWhenAttribute")
        && attribute.ConstructorArguments.Length == 2;

    /// <summary>Returns the names in the attribute's second argument, which is one name or an array of them.</summary>
    private static IEnumerable<TypedConstant> ReadMemberNames(TypedConstant argument)
    {
        if (argument.Kind != TypedConstantKind.Array)
            return [argument];
        return argument.IsNull ? Enumerable.Empty<TypedConstant>() : argument.Values;
    }

    /// <summary>Says that the named member is not null while a property is <paramref name="When"/>.</summary>
    private sealed record Promise(bool When, string? MemberName, ITypeSymbol ContainingType);
}
