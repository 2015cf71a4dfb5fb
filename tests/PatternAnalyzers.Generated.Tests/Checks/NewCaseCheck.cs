using System.Text.RegularExpressions;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>Works out from the values that fell through which cases PAT012 is to report on one switch.</summary>
/// <remarks>
/// The elements of a list share one position in the model, and the values of a case's subclasses may or may not stand for
/// the case. Such cases may be reported; all the others must be; and nothing else may.
/// </remarks>
internal sealed partial class NewCaseCheck(Subject subject, string file)
{
    private readonly HashSet<string> listed = [.. file.Split('\n')];
    private readonly HashSet<string> must = [];
    private readonly HashSet<string> may = [];

    private readonly ILookup<Position, Pattern> written = subject
        .Switch.ArmsAsTried.Where(arm => !arm.Pattern.IsCatchAll)
        .SelectMany(arm => arm.Pattern.SelfAndInner)
        .ToLookup(pattern => pattern.Position);

    [GeneratedRegex("<.*>")]
    private static partial Regex TypeArguments { get; }

    /// <summary>Whether the catch-all asserts and no case of a closed type is named, so that all are watched.</summary>
    private bool IsBareAssertion =>
        subject.Switch.CatchAll is { Asserts: true }
        && !written
            .SelectMany(patterns => patterns)
            .Any(pattern =>
                pattern is Atom { Position.Type: ScalarType { IsClosed: true }, Text: not "null" }
                || (
                    pattern is Recursive { Position.Type: Composite { IsClosed: true } declared } recursive
                    && recursive.Type != declared
                )
            );

    public void Against(Execution execution, List<Diagnostic> diagnostics, Batch batch, string stage, Findings findings)
    {
        var report = diagnostics.SingleOrDefault(one => one.Id == "PAT012");
        if (subject.Switch.Form != Form.IsPattern && !diagnostics.Exists(one => one.Id is "PAT001" or "PAT003"))
        {
            var isBareAssertion = IsBareAssertion;
            foreach (var input in execution.Asked)
            {
                foreach (var arm in subject.Switch.Arms)
                    Visit(arm.Pattern, input.Value, isInList: false);
                if (isBareAssertion)
                    VisitAll(input.Value, isCertain: input.Value.Standing == Standing.Required);
            }
        }

        var reported = report?.Properties["KnownCases"].Split('\n').Select(entry => entry.Split('\t')[1]).ToList()
            ?? [];
        findings.Count($"{stage}: with PAT012", report is null ? 0 : 1);
        findings.Count($"{stage}: cases that must be reported", must.Count);
        findings.Count($"{stage}: cases reported", reported.Count);
        if (must.Except(reported).FirstOrDefault() is { } missed)
            findings.Fail("a new case is not reported", batch, subject, $"{missed}, {stage}\n{report}");
        if (reported.Except(may).FirstOrDefault() is { } wrong)
            findings.Fail(
                "a case is reported that is not new or does not fall",
                batch,
                subject,
                $"{wrong}, {stage}\n{report}"
            );
    }

    private static string NameOf(Composite type) => TypeArguments.Replace(type.Name, "");

    // In "class A : I; class B : A, I", B belongs to the case A and is not a separate case.
    private static IEnumerable<Composite> Leaves(Composite type) =>
        type.IsClosed
            ? type
                .Subtypes.Where(subtype => !subtype.Bases.Any(super => !super.IsClosed && super.Is(type)))
                .SelectMany(Leaves)
            : [type];

    private static List<Literal> AliasesOf(Value value, ScalarType type) =>
        [.. type.Named.Append(type.Late).Where(member => member?.Number == value.Number)];

    private void Visit(Pattern pattern, Value value, bool isInList)
    {
        if (value is null or { IsNull: true } || pattern.Position is null)
            return;
        if (value.Type is ScalarType { IsClosed: true } scalar)
            AddEnumMember(scalar, value, isInList);
        else if (value.Type is Composite actual)
            AddTypes(actual, value.Position, isInList);
        foreach (var (i, part) in pattern.Parts.Index())
        {
            var inner = pattern switch
            {
                Recursive recursive => ((Composite)value.Type).Is(recursive.Type) ? [value[recursive.Members[i]]] : [],
                Sequence => value.Parts,
                Pattern => [value],
            };
            foreach (var one in inner)
                Visit(part, one, isInList || pattern is Sequence);
        }
    }

    private void VisitAll(Value value, bool isCertain)
    {
        if (value?.Type is ScalarType { IsClosed: true } scalar)
            Add(AliasesOf(value, scalar)[0].Text, isCertain);
        else if (value is { Type: Composite actual, Position.Type: Composite { IsClosed: true } declared })
            foreach (var leaf in Leaves(declared).Where(leaf => actual.Is(leaf) && !leaf.CannotBeNamed))
                Add(NameOf(leaf), isCertain && actual == leaf);
        foreach (var part in value?.Parts ?? [])
            VisitAll(part, isCertain: false);
    }

    private void AddEnumMember(ScalarType type, Value value, bool isInList)
    {
        var named = type
            .Named.Where(member =>
                written[value.Position].OfType<Atom>().Any(atom => atom.Text.Split(' ')[^1] == member.Text)
            )
            .ToList();
        var aliases = AliasesOf(value, type);

        // A range names its values, but the other half of an "and" may take this one out of it again.
        var mayBeInRange = written[value.Position]
            .OfType<Atom>()
            .Any(atom => atom.Text[0] is '<' or '>' && atom.Test(value));
        if (named.Count > 0 && (isInList || !named.Intersect(aliases).Any()))
            Add(aliases[0].Text, isCertain: !isInList && !mayBeInRange);
    }

    private void AddTypes(Composite actual, Position position, bool isInList)
    {
        var declared = (Composite)position.Type;
        var named = written[position]
            .OfType<Recursive>()
            .Select(pattern => pattern.Type)
            .Where(type => type != declared)
            .ToHashSet();
        foreach (var leaf in Leaves(declared).Where(leaf => named.Count > 0 && actual.Is(leaf)))
        {
            var isList = named.Count(type => type != leaf && type.Is(leaf)) >= 2;
            if (isList && actual != leaf)
                AddType(actual, isCertain: true);
            if (declared.IsClosed && (isInList || !(isList && leaf.IsAbstract)))
                AddType(
                    leaf,
                    isCertain: actual == leaf || actual is { IsHidden: true, Bases: [var only] } && only == leaf
                );
        }

        void AddType(Composite type, bool isCertain)
        {
            if ((isInList || !named.Contains(type)) && !type.CannotBeNamed)
                Add(NameOf(type), isCertain && !isInList);
        }
    }

    private void Add(string name, bool isCertain)
    {
        if (listed.Contains(name))
            return;
        may.Add(name);
        if (isCertain)
            must.Add(name);
    }
}
