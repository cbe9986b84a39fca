using System.Text;
using RubyRegex.Engine;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Tests.Engine;

public class GramTests
{
    [Theory]
    [InlineData("(?i)Lantern|HARBOUR", "harbour lantern")]
    [InlineData(@"\bcolou?rful", "colorful colourfu")]
    [InlineData("gr[ae]y(?:hound|ling)", "grayhoun grayling greyhoun greyling")]
    [InlineData(@"seven\w*|eleventh", "eleve seven")]
    [InlineData("(?:ab)+cd", "abab abcd")]
    [InlineData(@"(abcd)\1", "abcd")]
    [InlineData("six|eleventh", "")]
    [InlineData(".abcdefg", "")]
    [InlineData("[a-z]{8}", "")]
    public void Grams_are_as_long_as_every_beginning_can_be_listed(string pattern, string grams) => Assert.Equal(
        grams,
        string.Join(' ',
            GramExtractor.Of(new Regexp(pattern).Pattern.MainProgram().Pattern.Root, new TextFormat<char, Utf16Codec>(default)).Order()));

    [Theory]
    [InlineData("abdeghilmnorstuk", 4, "(?:#)")]
    [InlineData("abdeghilmnorstuk", 7, @"(?i)\b(?:#)s?\b")]
    [InlineData("abdeghilmnorstuk", 5, @"(?<!e)(#)(?:ed|ing)*")]
    [InlineData("абвгдежзиклмнопрстуф", 5, "(?i:#)")]
    [InlineData("aeioubcd1234é水😀", 6, "(?:#)+")]
    public void A_long_list_of_words_is_found_by_its_grams(string alphabet, int shortest, string template)
    {
        var random = new Random(shortest);
        Rune[] letters = [.. alphabet.EnumerateRunes()];
        string[] words = [.. Enumerable.Range(0, 600).Select(_ => Word())];
        string pattern = template.Replace("#", string.Join('|', words));
        var filtered = new Regexp(pattern, new RegexpSettings { Switches = EngineSwitches.ForcePrefilter });
        var plain = new Regexp(pattern, new RegexpSettings { Switches = EngineSwitches.NoPrefilter });
        string[] texts = [string.Concat(Enumerable.Range(0, 2000).Select(_ => Piece())), .. words[..40].Select(word => Piece() + word)];
        foreach (string text in texts)
        {
            Assert.Equal(plain.Scan(text), filtered.Scan(text));
            Assert.Equal(plain.Count(text), filtered.Count(Encoding.UTF8.GetBytes(text)));
        }

        Assert.InRange(plain.Count(texts[0]), 100, 2000);
        Assert.Contains("the beginnings of many words", filtered.Pattern.MainProgram().Explain(), StringComparison.Ordinal);

        string Word() => string.Concat(random.GetItems(letters, shortest + random.Next(4)));

        string Piece() => random.Next(5) switch
        {
            0 => words[random.Next(words.Length)].ToUpperInvariant().Replace('S', 'ſ') + " ",
            1 => words[random.Next(words.Length)] + random.GetItems([" ", "s ", "ed", ""], 1)[0],
            _ => Word() + " ",
        };
    }
}
