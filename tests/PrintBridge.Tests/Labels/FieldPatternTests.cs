using System.Text.RegularExpressions;
using PrintBridge.Labels.Fields;

namespace PrintBridge.Tests.Labels;

public sealed class FieldPatternTests
{
    [Theory]
    [InlineData(@"\d{5}", "12345", false)]
    [InlineData("[A-Z]{2}[0-9]{8,14}", "PB0012345678", false)]
    [InlineData(@"LOT\d+", "LOT12", false)]
    [InlineData("(a+)+", "aaa", true)]
    [InlineData("a*a*b", "aab", true)]
    [InlineData("a{1,9}a{1,9}", "aaa", true)]
    [InlineData("a{1,9}b+", "abb", true)]
    [InlineData(".+.{3}x", "abcdx", true)]
    [InlineData("ab|abc", "abc", true)]
    public void Only_a_pattern_that_could_backtrack_gets_the_engine_that_cannot(string pattern, string value, bool couldBacktrack)
    {
        var regex = FieldPattern.Compile(pattern);

        Assert.Equal(couldBacktrack, regex.Options.HasFlag(RegexOptions.NonBacktracking));
        Assert.Matches(regex, value);
        Assert.DoesNotMatch(regex, value + "\n");
    }
}
