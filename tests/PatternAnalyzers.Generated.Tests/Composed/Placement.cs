namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>Where the types are declared, as seen from the project that has the switches.</summary>
internal enum Placement
{
    SameProject,

    /// <summary>Another project, as an editor references it.</summary>
    SourceReference,
    CompiledAssembly,

    /// <summary>Another project, as a build references it.</summary>
    ReferenceAssembly,
}
