namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>
/// Writes the methods that change a value in place. <c>Writes.Copy(target, source)</c> makes the target as like the
/// source as its setters allow, at any depth. Each part then comes from one of the two, so if both are values that a
/// switch must cover, the result is one too.
/// </summary>
internal static class CopyMethods
{
    public const string Interface = "IWritable";

    public const string SharedSource = """
        #nullable disable
        public interface IWritable { bool CopyFrom(object source); }
        public static class Writes
        {
            public static bool Copy(object target, object source)
            {
                if (target is IWritable writable)
                    return writable.CopyFrom(source);
                if (target is System.Runtime.CompilerServices.IUnion union)
                    return Copy(union.Value, (source as System.Runtime.CompilerServices.IUnion)?.Value);
                if (target is System.Runtime.CompilerServices.ITuple tuple
                    && source is System.Runtime.CompilerServices.ITuple otherTuple)
                {
                    for (var i = 0; i < tuple.Length; i++)
                        Copy(tuple[i], otherTuple[i]);
                }
                if (target is System.Collections.IList list && source is System.Collections.IList otherList)
                {
                    if (!list.IsFixedSize)
                        list.Clear();
                    for (var i = 0; i < otherList.Count; i++)
                    {
                        if (i < list.Count)
                            list[i] = otherList[i];
                        else if (!list.IsFixedSize)
                            list.Add(otherList[i]);
                    }
                }
                return true;
            }
        }
        #nullable restore

        """;

    /// <summary>Writes <c>CopyFrom</c> for the members that a type stores itself.</summary>
    public static string Write(Composite type, IEnumerable<Member> stored, bool hasBaseClass)
    {
        var copies = string.Concat(stored.Select(Copy));
        return $" public {(hasBaseClass ? "new " : "")}bool CopyFrom(object source) {{ "
            + (hasBaseClass ? "base.CopyFrom(source); " : "")
            + (copies == "" ? "" : $"if (source is {type.Name} other) {{ {copies}}} ")
            + "return true; } ";
    }

    private static string Copy(Member member) =>
        member.Setter?.AllowsWrites() == true
            ? $"{member.StorageName} = other.{member.StorageName}; "
            : $"Writes.Copy({member.StorageName}, other.{member.StorageName}); ";
}
