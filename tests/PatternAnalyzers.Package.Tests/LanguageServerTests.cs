namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class LanguageServerTests(Machine machine)
{
    [Fact]
    public void In_csharp_ls_the_diagnostics_arrive_and_follow_edits_of_the_code_and_of_the_known_cases()
    {
        var user = machine.NewUser();
        new UserProject("App").InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Inferred);
        user.Write("App/Use.cs", Shapes.SwitchWithoutSquare);
        user.Write("KnownCases.txt", "");
        user.Dotnet("restore", "App").IsClean();
        var server = TestBuild.Restored("csharp-ls", "0.28.0/tools/net10.0/any/CSharpLanguageServer.dll").First();
        var uri = new Uri(user["App/Use.cs"]).AbsoluteUri;

        // This server runs analyzers only when its settings ask for that.
        using var editor = new LanguageClient(user.Start("dotnet", server), new { analyzersEnabled = true });
        editor.Request(
            "initialize",
            new
            {
                processId = Environment.ProcessId,
                rootUri = new Uri(user.FullName).AbsoluteUri,
                capabilities = new
                {
                    workspace = new { configuration = true },
                    textDocument = new { diagnostic = new { } },
                },
            }
        );
        editor.Notify("initialized", new { });
        editor.Notify(
            "textDocument/didOpen",
            new
            {
                textDocument = new
                {
                    uri,
                    languageId = "csharp",
                    version = 1,
                    text = Shapes.SwitchWithoutSquare,
                },
            }
        );
        Assert.Equal([Shapes.NoArmForSquare], OurMessages());

        Edit(2, Shapes.SwitchWithoutSquare.Replace("Circle", "Square"));
        Assert.Equal(["'Circle' is not handled, so this switch can throw"], OurMessages());

        Edit(3, Shapes.CompleteSwitch);
        Assert.Empty(OurMessages());

        // This server reads an additional file again only when it reloads the project.
        Edit(4, Shapes.SwitchWithoutSquare.Replace("0,", "0, _ => 1,"));
        Assert.Contains(OurMessages(), IsAboutANewCase);
        user.Write("KnownCases.txt", "Square");
        editor.Notify(
            "workspace/didChangeWatchedFiles",
            new { changes = new[] { new { uri = new Uri(user["App/App.csproj"]).AbsoluteUri, type = 2 } } }
        );
        user.Write("App/Use.cs", Shapes.SwitchWithoutSquare.Replace("0,", "0, _ => 1,"));
        while (OurMessages().ToList() is var messages && (messages.Count == 0 || messages.Exists(IsAboutANewCase)))
            Thread.Sleep(TimeSpan.FromMilliseconds(200));
        Assert.Contains("'Square'", Assert.Single(OurMessages()));

        static bool IsAboutANewCase(string message) => message.Contains("KnownCases.txt", StringComparison.Ordinal);

        void Edit(int version, string text) =>
            editor.Notify(
                "textDocument/didChange",
                new { textDocument = new { uri, version }, contentChanges = new[] { new { text } } }
            );

        IEnumerable<string> OurMessages() =>
            from item in editor
                .Request("textDocument/diagnostic", new { textDocument = new { uri } })["items"]
                .AsArray()
            where $"{item["code"]}".StartsWith("PAT", StringComparison.Ordinal)
            select (string)item["message"];
    }
}
