using System.Globalization;

namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>Writes a world's declarations, one to a line.</summary>
internal static class WorldWriter
{
    public const string Usings = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\n";

    public static string Write(World world, bool withLateCases = true) =>
        $$"""
            {{Usings}}
            public sealed class ClosedAttribute : Attribute { }
            namespace System.Runtime.CompilerServices
            {
                public sealed class UnionAttribute : Attribute { }
                public interface IUnion { object Value { get; } }
            }
            #nullable disable
            public static class Old { public static T Pass<T>(T value) => value; }
            #nullable restore
            public static class Show
            {
                public static bool Always() => true;
                public static string Inferred<T>(T x) =>
                    ":" + typeof(T) + "=" + (x is IConvertible ? (object)x : x?.GetType());
                public static string Overload(object x) => ":object";
                {{string.Join("\n    ", world.Composites.Where(type => !type.IsLate).Select(Overload))}}
            }
            {{string.Join("\n", Declarations(world, withLateCases).Select(declaration => declaration.Text))}}
            """;

    /// <summary>The declarations of the types that are not nested.</summary>
    public static IEnumerable<(string Name, string Text)> Declarations(World world, bool withLateCases = true) =>
        world
            .Composites.Concat(world.Generics.Definitions)
            .Where(type => type.Container is null && (withLateCases || !type.IsLate))
            .Select(type => (type.Name, Declare(type, world, withLateCases)))
            .Concat(world.Enums.Select(type => (type.Name, Declare(type, withLateCases))));

    private static string Overload(Composite type) =>
        $"public static string Overload({type.Name} x) => \":{type.Name}\";";

    private static string Declare(ScalarType type, bool withLateCase)
    {
        var members = type
            .Named.Concat(withLateCase && type.Late is { } late ? [late] : [])
            .Select(member => $"{member.Text.Split('.')[1]} = {member.Number.ToString(CultureInfo.InvariantCulture)}");
        return $"{(type.IsClosed ? "" : "[Flags] ")}public enum {type.Name} {{ {string.Join(", ", members)} }}";
    }

    private static string Declare(Composite type, World world, bool withLateCases = true)
    {
        var name = type.Name.Split('.')[^1];
        if (type.IsUnion)
            return $"public union {name}({string.Join(", ", type.Subtypes.Where(held => withLateCases || !held.IsLate).Select(held => held.Name))});";
        var modifier =
            type.IsValueType ? ""
            : type.IsAbstract ? "abstract "
            : type.IsSealed ? "sealed "
            : "";
        var nested = string.Concat(
            type.SelfAndDescendants.Where(inner => inner.Container == type)
                .Select(inner => "\n    " + Declare(inner, world))
        );
        var baseClass = type.Bases.Find(super => super.Kind is not (CompositeKind.Interface or CompositeKind.Union));
        var passed = $"({string.Join(", ", baseClass?.Members.Select(member => member.StorageName) ?? [])})";
        var parameters =
            $"({string.Join(", ", type.Members.Select(member => $"{member.Type.Name} {member.StorageName}"))})";
        var isRecord = type.Kind is CompositeKind.Record or CompositeKind.RecordStruct;
        var supers = type
            .Bases.Where(super => !super.IsUnion)
            .Select(super => super.Name + (isRecord && super == baseClass ? passed : ""))
            .ToList();
        var stored = type.Members.Except(baseClass?.Members ?? []).ToList();
        var copyMethod = "";
        if (world.HasCopyMethods && type.Kind != CompositeKind.Interface)
        {
            supers.Add(CopyMethods.Interface);
            copyMethod = CopyMethods.Write(type, stored, hasBaseClass: baseClass is not null);
        }

        var bases = supers.Count == 0 ? "" : " : " + string.Join(", ", supers);
        if (type.Kind == CompositeKind.Interface)
        {
            var properties = string.Concat(type.OwnMembers.Select(Property));
            return $"{(type.IsClosed ? "[Closed] " : "")}public interface {name}{bases} {{ {properties}}}";
        }

        if (isRecord)
        {
            var keyword = type.IsValueType ? "record struct" : "record";
            var redeclared = string.Concat(stored.Select(Redeclaration));
            return $"public {modifier}{keyword} {name}{parameters}{bases} {{{redeclared}{copyMethod}{nested} }}";
        }

        var access =
            !type.IsAbstract ? "public"
            : type.IsClosed ? "private protected"
            : "protected";
        var assignments = string.Concat(stored.Select(member => $"this.{member.StorageName} = {member.StorageName}; "));
        var initializer = baseClass is null ? "" : " : base" + passed;
        return $"public {modifier}{(type.IsValueType ? "struct" : "class")} {name}{bases} {{ "
            + $"{access} {name.Split('<')[0]}{parameters}{initializer} {{ {assignments}}} "
            + string.Concat(stored.Select(Declaration))
            + Deconstruct([.. stored.Where(member => !member.IsProperty)])
            + copyMethod
            + nested
            + "}";
    }

    private static string Property(Member member) => $"{member.Type.Name} {member.StorageName} {{ get; }} ";

    private static string Declaration(Member member) =>
        (member.Setter ?? Setter.None).Declare(member.Type.Name, member.StorageName) + " ";

    private static string Redeclaration(Member member) =>
        member.Setter is { } setter ? " " + setter.Declare(member.Type.Name, member.Name, member.Name) : "";

    private static string Deconstruct(List<Member> outputs) =>
        outputs.Count == 0
            ? ""
            : $"public void Deconstruct({string.Join(", ", outputs.Select(one => $"out {one.Type.Name} {one.Name}"))}) "
                + $"{{ {string.Concat(outputs.Select(one => $"{one.Name} = {one.StorageName}; "))}}} ";
}
