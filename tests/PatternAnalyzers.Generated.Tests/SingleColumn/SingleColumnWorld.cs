using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.SingleColumn;

/// <summary>A type to switch on.</summary>
/// <param name="Name">As C# spells it.</param>
/// <param name="Cases">Patterns that together match all of its declared cases.</param>
/// <param name="Others">Other patterns that may fit it, and may overlap those.</param>
internal sealed record FlatType(string Name, IReadOnlyList<string> Cases, IReadOnlyList<string> Others);

/// <summary>
/// Enums and hierarchies with each oddity that could make the fast path and the full analysis disagree. Nothing is run,
/// so a
/// declaration need not make sense.
/// </summary>
internal sealed class SingleColumnWorld
{
    private const string Shared = """
        global using System;
        global using System.Diagnostics;

        public sealed class ClosedAttribute : Attribute { }
        namespace Google.Protobuf.Reflection { public sealed class OriginalNameAttribute : Attribute { } }
        public abstract record Tag<T>;
        public sealed record IntTag : Tag<int>;
        internal abstract class Childless { }

        """;

    private static readonly string[] MemberTypes = ["int", "string?", "Enum0", "Tag<int>", "Tag<bool>", "Childless"];

    private readonly Random random;
    private readonly List<string> lines = [Shared];
    private readonly List<Declared> declared = [];

    public SingleColumnWorld(Random random)
    {
        this.random = random;
        for (var i = 0; i < 4; i++)
            AddEnum($"Enum{i}");
        for (var i = 0; i < 3; i++)
            Declare("interface", null, isSealed: false);
        for (var i = 0; i < 4; i++)
            AddFamily(random.Pick(["record", "class"]), null, depth: 0);
        foreach (var type in declared.Where(type => declared.Exists(type.IsAbove)))
            Types.Add(
                new(
                    type.Name,
                    [.. CasesOf(type)],
                    [.. declared.Where(type.IsAbove).Append(type).Append(declared[0]).Select(PatternFor)]
                )
            );
        Types.Add(
            new(
                "object",
                [.. declared.TakeLast(2).Select(PatternFor)],
                ["string", "int", "1", "object", "Enum0", declared[0].Name]
            )
        );
        Types.Add(new("string", ["\"a\"", "\"b\""], ["\"\"", "string"]));
        Types.Add(new("char", ["'a'", "'b'"], ["'\\0'"]));
        Types.Add(new("byte", [.. Enumerable.Range(0, 256).Select(value => $"{value}")], ["0x10"]));
        Types.Add(new("long", ["1", "2"], ["1L", "'\\u0002'"]));
    }

    public string Source => string.Join('\n', lines);

    public List<FlatType> Types { get; } = [];

    /// <summary>Types and enum members, as options and <c>KnownCases.txt</c> spell them.</summary>
    public List<string> Names { get; } = [];

    private string Maybe(int percent, string text) => random.Percent(percent) ? text : "";

    private string Obsolete() => Maybe(8, $"[Obsolete(\"\", {random.Pick(["true", "false"])})] ");

    private void AddEnum(string name)
    {
        var members = Enumerable.Range(0, random.Next(6)).Select(i => $"M{i}").ToList();
        var wire = Maybe(15, "[Google.Protobuf.Reflection.OriginalName] ");
        var written = members.Select(
            (member, i) => $"{wire}{Obsolete()}{member} = {(random.Percent(15) ? random.Next(4) : i)}"
        );
        lines.Add(
            $"{Maybe(10, "[Flags] ")}public enum {name}{Maybe(30, random.Pick([" : byte", " : ulong"]))} {{ {string.Join(", ", written)} }}"
        );
        var cases = members.ConvertAll(member => $"{name}.{member}");
        Names.AddRange([name, .. cases]);
        Types.Add(new(name, cases, [.. cases, "0", $"({name})1", $"({name})9", name]));
    }

    private void AddFamily(string kind, Declared parent, int depth)
    {
        var isLeaf = depth > 0 && (depth == 3 || random.Percent(70));
        var type = Declare(
            kind,
            parent,
            isSealed: isLeaf && random.Percent(60),
            isAbstract: random.Percent(isLeaf ? 8 : 80)
        );
        for (var left = isLeaf ? 0 : random.Next(1, 5); left > 0; left--)
            AddFamily(kind, type, depth + 1);
    }

    private Declared Declare(string kind, Declared parent, bool isSealed, bool isAbstract = false)
    {
        var name = $"Type{declared.Count}";
        List<Declared> bases =
        [
            .. new[] { parent }.OfType<Declared>(),
            .. declared.Where(type => type.Kind == "interface" && random.Percent(10)),
        ];
        var isPublic = bases.TrueForAll(type => type.IsPublic) && random.Percent(80);
        var member = random.Percent(40) && kind != "interface" ? random.Pick(MemberTypes) : null;
        var modifier =
            isAbstract ? "abstract "
            : isSealed ? "sealed "
            : "";
        var body =
            Maybe(isAbstract ? 30 : 0, $"private protected {name}() {{ }} ")
            + Maybe(
                isSealed && !isAbstract ? 0 : 8,
                $"private sealed {(kind == "interface" ? "class" : kind)} Hidden{name} : {name} {{ }} "
            )
            + (
                member is null
                    ? ""
                    : $"internal {member} Of{name} => default!; internal void Deconstruct(out {member} one) => one = default!; "
            );
        var baseList = bases.Count == 0 ? "" : $" : {string.Join(", ", bases.Select(type => type.Name))}";
        lines.Add(
            $"{Maybe(20, "[Closed] ")}{(isSealed ? Obsolete() : "")}{(isPublic ? "public" : "internal")} {modifier}{kind} {name}{baseList} {{ {body}}}"
        );
        declared.Add(new(name, kind, isPublic, member is not null, bases));
        Names.Add(name);
        return declared[^1];
    }

    private IEnumerable<string> CasesOf(Declared root) =>
        declared
            .Where(type => type.Bases.Contains(root))
            .SelectMany(type =>
                declared.Exists(type.IsAbove) && random.Percent(60) ? CasesOf(type) : [PatternFor(type)]
            );

    private string PatternFor(Declared type) =>
        type.Name
        + Maybe(50, random.Pick<string>(type.HasMember ? ["(_)", $" {{ Of{type.Name}: var _ }}"] : [" _", " { }"]));

    private sealed record Declared(string Name, string Kind, bool IsPublic, bool HasMember, List<Declared> Bases)
    {
        public bool IsAbove(Declared other) => other.Bases.Exists(super => super == this || IsAbove(super));
    }
}
