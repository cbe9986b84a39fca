using System.Text;

namespace RubyRegex.Benchmarks;

/// <summary>Each less usual way to search, beside the plain search that finds the same.</summary>
internal static class SidePaths
{
    private const int Copies = 10, ReadLength = 1 << 16;

    // What the patterns below find. It stands once, at one end of the text.
    private const string Needle = "\n-----BEGIN CERT-----\nQUJD\nREVG\n-----END CERT-----\npassword=\n  hunter2 id4711x\n";

    private static readonly string[] Patterns = ["BEGIN CERT", @"password=\s*\S+", "(?m)-----BEGIN.*?-----END", @"\b[a-z]+\d{4}x\b"];

    public static IEnumerable<Timing> Time(int rounds)
    {
        string prose = string.Concat(Enumerable.Repeat(SampleText.Generate("prose.txt"), Copies));
        string mixed = string.Concat(Enumerable.Repeat(SampleText.Generate("mixed.txt") + Needle, Copies));
        List<(string Name, Trial Way, Trial Plain)> heats = [];
        foreach (string pattern in Patterns)
        {
            AddSearches(new(pattern), prose + Needle, Needle + prose);
            AddScans(new(pattern), "prose", prose + Needle);
            AddScans(new(pattern), "several scripts", mixed);
        }

        AddScans(new(@"\b[A-Z]\w+"), "prose", prose);
        AddWhole(@"(?:[^\n]*\n)+", prose);
        AddWhole(@"(\w+)@(\w+)\.example", "post@mail.example");
        AddSet([new(@"(?i)[\w.-]{0,50}?adafruit=\w{32}"), new(@"ghp_\w{36}")], prose + "ghp_" + new string('x', 36));
        AddSet([.. Patterns.Select(pattern => new Regexp(pattern))], prose + Needle);
        Race.Run([.. heats.SelectMany(heat => new[] { heat.Way, heat.Plain })], rounds);
        return heats.Select(heat => Timing.Of(heat.Name.Split(' ')[0], heat.Name, heat.Way, heat.Plain)!);

        void Add(string name, Func<long> way, Func<long> plain) => heats.Add((name, new(() => way, plain()), new(() => plain, plain())));

        void AddSearches(Regexp regexp, string atEnd, string atStart)
        {
            long Plain() => regexp.Match(atEnd)!.Length;
            Add($"partial `{regexp.Source}`", () => regexp.MatchPartial(atEnd).Match!.Length, Plain);
            Add($"partial and hard `{regexp.Source}`", () => regexp.MatchPartial(atEnd, PartialMode.Hard).Match!.Length, Plain);
            const SearchOptions Options = SearchOptions.NotEmpty | SearchOptions.NotBeginOfLine;
            Add($"options `{regexp.Source}`", () => regexp.Search(atEnd, 0, Options)!.Length, Plain);
            Add($"backward `{regexp.Source}`", () => regexp.RIndex(atStart) is null ? 0 : 1, () => regexp.Index(atEnd) is null ? 0 : 1);
        }

        void AddScans(Regexp regexp, string kind, string text)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            var whole = new ByteString(text);
            (char[] chars, byte[] piece) = (new char[ReadLength], new byte[ReadLength]);
            Add(
                $"stream of chars, {kind} `{regexp.Source}`",
                () => regexp.Matches(new StringReader(text)).Sum(match => match.Value.Length),
                () => Drain(new StringReader(text).Read, chars) + regexp.Matches(text).Sum(match => match.Value.Length));
            Add(
                $"stream of bytes, {kind} `{regexp.Source}`",
                () => regexp.Matches(new MemoryStream(bytes), RubyEncoding.Utf8).Sum(match => match.Value.Length),
                () => Drain(new MemoryStream(bytes).Read, piece) + regexp.Matches(whole).Sum(match => match.Value.Length));
        }

        void AddWhole(string pattern, string text)
        {
            Regexp regexp = new(pattern), anchored = new($@"\A(?:{pattern})\z");
            Add($"whole `{pattern}`", () => regexp.MatchWhole(text)!.Length, () => anchored.Match(text)!.Length);
        }

        // The search of another string makes the set forget what it knows of this one.
        void AddSet(Regexp[] regexps, string text)
        {
            var set = new RegexpSet(regexps);
            Add($"set of {regexps.Length}", () => (set.Search("", 0, out _) ?? set.Search(text, 0, out _))!.Index, Each);

            long Each() => regexps.Min(regexp => regexp.Match(text)?.Index ?? int.MaxValue);
        }
    }

    /// <summary>The plain search is charged for reading the same source, which alone takes longer than a scan for a literal.</summary>
    private static int Drain<T>(Func<T[], int, int, int> read, T[] buffer)
    {
        int count;
        do
        {
            count = read(buffer, 0, buffer.Length);
        }
        while (count > 0);
        return count;
    }
}
