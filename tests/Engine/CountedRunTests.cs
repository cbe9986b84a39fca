namespace RubyRegex.Tests.Engine;

/// <summary>Emitted code takes a counted run in a way that depends on its class, its bounds and the subject's length.</summary>
public class CountedRunTests
{
    private static readonly string[] Bounds = ["{5}", "{16}", "{17}", "{0,5}", "{1,15}", "{0,16}", "{0,17}", "{6,}"];

    [Theory]
    [InlineData("[a-y]", "ab")]
    [InlineData("[^ ]", "aé😀")]
    [InlineData(@"\p{L}", "aж𐐀")]
    public void Emitted_code_takes_what_the_interpreter_takes(string members, string alphabet)
    {
        string[] characters = [.. alphabet.EnumerateRunes().Select(character => character.ToString())];
        string[] subjects =
        [
            .. from length in Enumerable.Range(0, 20)
               from kinds in Enumerable.Range(1, characters.Length)
               from tail in new[] { "", " ", " and a tail that is longer than a vector" }
               select string.Concat(Enumerable.Range(0, length).Select(i => characters[i % kinds])) + tail,
        ];

        foreach (string bounds in Bounds)
        {
            string[] Captures(ExecutionMode mode)
            {
                var regexp = new Regexp($"({members}{bounds})(.?)", new RegexpSettings { Execution = mode });
                return [.. subjects.Select(subject => regexp.Gsub(subject, @"<\1|\2>"))];
            }

            Assert.Equal(Captures(ExecutionMode.Interpreted), Captures(ExecutionMode.Compiled));
        }
    }
}
