using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>The editor's side of the Language Server Protocol, over a server's standard input and output.</summary>
internal sealed class LanguageClient : IDisposable
{
    private const string LengthHeader = "Content-Length: ";

    private readonly Process server;
    private readonly object settings;
    private readonly Task<string> log;

    // Ending the server also ends any read that waits for it.
    private readonly Timer deadline;
    private int requests;

    public LanguageClient(Process server, object settings)
    {
        this.server = server;
        this.settings = settings;
        log = server.StandardError.ReadToEndAsync();
        deadline = new(_ => server.Kill(entireProcessTree: true), null, Folder.TimeLimit, Timeout.InfiniteTimeSpan);
    }

    public void Notify(string method, object @params) =>
        Send(
            new
            {
                jsonrpc = "2.0",
                method,
                @params,
            }
        );

    public JsonNode Request(string method, object @params)
    {
        var id = ++requests;
        Send(
            new
            {
                jsonrpc = "2.0",
                id,
                method,
                @params,
            }
        );
        while (true)
        {
            var message = Receive();
            if (message["method"] is not null)
            {
                Answer(message);
            }
            else if ((int)message["id"] == id)
            {
                Assert.Null(message["error"]?.ToJsonString());
                return message["result"];
            }
        }
    }

    public void Dispose()
    {
        deadline.Dispose();
        server.Kill(entireProcessTree: true);
        server.WaitForExit(Folder.TimeLimit);
        server.Dispose();
    }

    // A notification has no ID and gets no reply. A request gets a null result, unless it asks for settings.
    private void Answer(JsonNode message)
    {
        var result = (string)message["method"] == "workspace/configuration" ? new[] { settings } : null;
        if (message["id"] is { } id)
            Send(
                new
                {
                    jsonrpc = "2.0",
                    id,
                    result,
                }
            );
    }

    private void Send(object message)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(message);
        server.StandardInput.BaseStream.Write([
            .. Encoding.ASCII.GetBytes($"{LengthHeader}{body.Length}\r\n\r\n"),
            .. body,
        ]);
        server.StandardInput.BaseStream.Flush();
    }

    private JsonNode Receive()
    {
        var length = 0;
        while (ReadHeader() is { Length: > 0 } header)
        {
            if (header.StartsWith(LengthHeader, StringComparison.Ordinal))
                length = int.Parse(header[LengthHeader.Length..], CultureInfo.InvariantCulture);
        }

        var body = new byte[length];
        server.StandardOutput.BaseStream.ReadExactly(body);
        return JsonNode.Parse(body);
    }

    private string ReadHeader()
    {
        var header = new StringBuilder();
        while (server.StandardOutput.BaseStream.ReadByte() is var next and not '\n')
        {
            if (next < 0)
                throw new EndOfStreamException($"The server ended or ran out of time. Its log:\n{log.Result}");
            header.Append((char)next);
        }

        return header.ToString().TrimEnd('\r');
    }
}
