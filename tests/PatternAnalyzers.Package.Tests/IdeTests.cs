using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class IdeTests(Machine machine)
{
    private readonly Ide ide = new(machine.Unpack(machine.Package));

    [Theory]
    [InlineData("PAT001", "Circle => 0", "Circle => 0, Square => throw new NotImplementedException()")]
    [InlineData("PAT004", "Circle => 0, _ => 4", "Circle => 0, Square => 4, _ => 4")]
    [InlineData("PAT005", "Circle => 0, Square => 4, not null => 1", "Circle => 0, Square => 4")]
    [InlineData("PAT006", "Circle => 0, Square or Circle => 4", "Circle => 0, Square => 4")]
    [InlineData("PAT007", "Circle => 0, Square => 4, _ => 1", "Circle => 0, Square => 4")]
    public async Task A_fix_loads_from_the_package_and_applies(string id, string arms, string fixedArms)
    {
        var document = ide.Open(Code(arms));
        var diagnostic = Assert.Single(await ide.DiagnoseAsync(document), found => found.Id == id);

        Assert.Equal(Code(fixedArms), await TextOf(await ide.FixAsync(document, diagnostic)));
    }

    [Fact]
    public async Task Closing_an_interface_uses_the_attribute_that_the_package_supplies()
    {
        var document = ide.Open(
            """
            public interface IShape;
            public sealed class Circle : IShape;
            public sealed class Square : IShape;
            public static class Use
            {
                public static int Corners(IShape shape) => shape switch { Circle => 0, Square => 4 };
            }
            """
        );
        var hint = Assert.Single(await ide.DiagnoseAsync(document), found => found.Id == "PAT010");

        var closed = await ide.FixAsync(document, hint);

        Assert.StartsWith("[PatternAnalyzers.Closed]", await TextOf(closed));
        Assert.Empty(await ide.DiagnoseAsync(closed));
    }

    [Theory]
    [InlineData("_ =>", "Circle => 0, _ => 4", "Circle => 0, Square => 4")]
    [InlineData("switch", "Square => 4, Circle => 0", "Circle => 0, Square => 4")]
    public async Task A_refactoring_loads_from_the_package_and_applies(string cursorAt, string arms, string newArms)
    {
        var code = Code(arms);

        var refactored = await ide.RefactorAsync(ide.Open(code), code.IndexOf(cursorAt, StringComparison.Ordinal));

        Assert.Equal(Code(newArms), await TextOf(refactored));
    }

    [Fact]
    public async Task Reports_follow_KnownCases_as_it_is_recorded_and_edited()
    {
        var document = ide.Open(Code("Circle => 0, _ => 4"));
        var file = document.Project.AddAdditionalDocument("KnownCases.txt", "");
        document = file.Project.GetDocument(document.Id);

        var recorded = await ide.RecordAsync(document, Assert.Single(await ide.DiagnoseAsync(document), IsNewCase));
        Assert.DoesNotContain(await ide.DiagnoseAsync(recorded), IsNewCase);

        var emptied = recorded.Project.Solution.WithAdditionalDocumentText(file.Id, SourceText.From("# none"));
        Assert.Single(await ide.DiagnoseAsync(emptied.GetDocument(document.Id)), IsNewCase);

        static bool IsNewCase(Diagnostic diagnostic) => diagnostic.Id == "PAT012";
    }

    private static async Task<string> TextOf(Document document) => (await document.GetTextAsync()).ToString();

    private static string Code(string arms) =>
        $$"""
            using System;
            {{Shapes.Declared}}
            public static class Use
            {
                public static Int32 Corners(Shape shape) => shape switch { {{arms}} };
            }
            """;
}
