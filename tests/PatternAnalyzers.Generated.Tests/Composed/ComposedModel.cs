using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>A world whose members have every kind of setter, and which a project can see in any placement.</summary>
internal sealed class ComposedModel
{
    private readonly CSharpCompilation library;

    public ComposedModel(Random random)
    {
        // C# 8 has no records, "init" or "not".
        do World = new(random, hasLateCases: false) { HasCopyMethods = true };
        while (!World.IsModern);

        foreach (var type in World.Composites)
        {
            foreach (var member in type.OwnMembers)
                member.Setter = random.Pick(SettersFor(type));
        }

        var source =
            $"{WorldWriter.Write(World)}\n{CopyMethods.SharedSource}{Carrier.SharedSource}"
            + string.Concat(Owner.All.Select(owner => owner.Declaration));
        library = Compilations.Of([Parse("Model", source)], World.HasAnnotations).WithAssemblyName("Model");
    }

    public World World { get; }

    public byte[] Image => field ??= Emit(library);

    public static byte[] Emit(Compilation compilation, EmitOptions options = null)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: options);
        if (!result.Success)
        {
            var error = result.Diagnostics.First(one => one.Severity == DiagnosticSeverity.Error);
            throw new InvalidOperationException($"The generated code is not valid C#: {error}");
        }

        return image.ToArray();
    }

    public SyntaxTree Parse(string name, string text) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(World.Version), name + ".cs");

    /// <summary>Returns a project that can see the model, and has no switches yet.</summary>
    public CSharpCompilation ProjectWith(Placement placement) =>
        placement switch
        {
            Placement.SameProject => library.WithAssemblyName("App"),
            Placement.SourceReference => Referencing(library.ToMetadataReference()),
            Placement.CompiledAssembly => Referencing(MetadataReference.CreateFromImage(Image)),
            Placement.ReferenceAssembly => Referencing(
                MetadataReference.CreateFromImage(Emit(library, new(metadataOnly: true, includePrivateMembers: false)))
            ),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    /// <summary>Returns the declarations of the types that some code names, to show beside a failure.</summary>
    public string DeclarationsUsedIn(string code) =>
        string.Join(
            "\n",
            WorldWriter
                .Declarations(World)
                .Concat(Owner.All.Select(owner => (owner.Name, Text: owner.Declaration)))
                .Where(declared => Regex.IsMatch(code, $@"\b{declared.Name.Split('<')[0]}\b"))
                .Select(declared => declared.Text)
        );

    // A struct has no protected members. It may implement an interface's property, which a field cannot.
    private static List<Setter> SettersFor(Composite type)
    {
        var setters = Enum.GetValues<Setter>().ToList();
        if (type.IsValueType || type.Kind == CompositeKind.Interface)
            setters.Remove(Setter.Protected);
        if (type.Kind == CompositeKind.Interface)
            setters.RemoveAll(setter => setter.IsField());
        return setters;
    }

    private CSharpCompilation Referencing(MetadataReference model) =>
        Compilations.Of([], World.HasAnnotations).AddReferences(model);
}
