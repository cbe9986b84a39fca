using RubyRegex.Conformance;

namespace RubyRegex.Tests.Conformance;

public class MarkedSubjectTests
{
    [Theory]
    [InlineData("[[1,3],[1,2]]", "[[1,3],[2,3]]",
        "group 1|expected 🌊<mark>a</mark>b<small>  1–2</small>|actual   🌊a<mark>b</mark><small>  2–3</small>")]
    [InlineData("null", "[[0,0]]", "expected <i>no match</i>|actual   <mark></mark>🌊ab<small>  0–0</small>")]
    [InlineData("[[0,1],null]", "[[0,1],[2,9]]", "group 1|expected <i>unset</i>|actual   <i>2 to 9, which is not in the text</i>")]
    [InlineData("null", """{"error":"RegexpError"}""", null)]
    public void Groups_that_differ_are_marked_on_the_subject(string expected, string actual, string? shown)
    {
        var testCase = new TestCase((JsonObject)Json.Parse($$"""{"pattern":".","op":"match","subject":"🌊ab","expect":{{expected}}}""")!);
        List<object>? pieces = MarkedSubject.Difference(testCase, Json.Parse(actual));
        Assert.Equal(shown, pieces is null ? null : string.Concat(pieces).Trim().Replace('\n', '|'));
    }
}
