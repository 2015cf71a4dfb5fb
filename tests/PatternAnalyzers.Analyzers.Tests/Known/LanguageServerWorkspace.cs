using Microsoft.CodeAnalysis.Host.Mef;

#pragma warning disable IDE0130 // The product recognizes the language server by this namespace.
namespace Microsoft.CodeAnalysis.LanguageServer.HostWorkspace;

/// <summary>Stands in for the workspace of Roslyn's language server, which is in no package that a test can reference.</summary>
internal sealed class LanguageServerWorkspace() : Workspace(MefHostServices.DefaultHost, WorkspaceKind.Host);
