using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Internals;

public class SwitchRuleTests
{
    [Fact]
    public void Every_subclass_of_SwitchRule_is_listed_once_so_that_it_runs_and_the_fast_path_asks_it()
    {
        var declared = typeof(SwitchRule).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(SwitchRule)));

        Assert.Equal(
            declared.Select(type => type.Name).Order(),
            SwitchRule.All.Select(rule => rule.GetType().Name).Order()
        );
    }
}
