using System.Buffers;
using System.Text;
using RubyRegex.Tests.Proof.Comparison;
using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof;

/// <summary>A scan by a list equals its regexps' own scans merged, and replacing into a buffer or a stream equals <c>Gsub</c>.</summary>
public class RuleScanTests
{
    private const int RulesInList = 10;

    private static readonly string[] Words = ["key", "token", "Secret", "ke", "пароль", "straße", "k-9", "keyring", "😀ok", "a\nb"];

    private static readonly string[] LeadIns =
    [
        "", "", @"\b", "^", @"\w*", @"[\w.-]{0,50}?", @"\s+", ".*", "(?m:.{0,300})", @"(\d{3}|x)", "(?<=x )", @"(?:\w+ ){2,}", "[^=]*",
        "(?=.*=)", "(?:é|ab)?", @"(?:to|\d)+",
    ];

    private static readonly string[] Endings = ["", "", @"\b", "$", @"\z", @"\s*=\s*(\w+)", ".*x", "(?m:.*?);", @"(?!\d)", @"\w{2,40}"];

    private static readonly string[] Fillers = [" ", " ", "\n", "=", "x", "123", "to", "é", "ab", ";", "\u212A", "日本", "-", "\uDC80"];

    [Fact]
    public void A_scan_equals_the_merged_loop() => Effort.Check(60, Generate, Shrink, sample =>
    {
        Regexp[] regexps = sample.Build();
        var set = new RegexpSet(regexps);
        (string text, byte[] bytes) = (sample.Text, Texts.ToUtf8(sample.Text));
        List<string> inChars = Merged(regexps, regexp => regexp.Matches(text).Select(match => Places(match.Size, group =>
            match.Group(group) is { Success: true } found ? new(found.Index, found.Length) : new(-1, 0))));
        List<string> inBytes = Merged(regexps, regexp => PlacesIn(regexp, bytes));
        var random = new Random(sample.Seed);
        return Difference("chars", inChars, Scan(set, set.EnumerateMatches(text)))
            ?? Difference("UTF-8", Bounds(inBytes), Bounds(Scan(set, set.EnumerateMatches(bytes))))
            ?? Difference(
                "a reader", Bounds(inChars), [.. set.Matches(new PiecemealReader(text, random.Pick(1, 7, 300, 5000))).Select(Show)])
            ?? Difference("a stream", Bounds(inBytes), [.. set.Matches(Cut(bytes, random), RubyEncoding.Utf8).Select(Show)]);
    });

    [Fact]
    public void A_set_replaces_all_that_any_rule_matches() => Effort.Check(30, Generate, Shrink, sample =>
    {
        var set = new RegexpSet(sample.Build());
        byte[] bytes = Texts.ToUtf8(sample.Text);
        List<byte> expected = [];
        (int copied, int count) = (0, 0);
        foreach (RuleMatch match in set.EnumerateMatches(bytes))
        {
            if (match.Index >= copied)
            {
                expected.AddRange([.. bytes[copied..match.Index], .. "<"u8, .. bytes.AsSpan(match.Index, match.Length), .. ">"u8]);
                count++;
            }

            copied = Math.Max(copied, match.Index + match.Length);
        }

        expected.AddRange(bytes[copied..]);
        (var buffer, var stream) = (new ArrayBufferWriter<byte>(), new MemoryStream());
        return (set.Replace(bytes, @"<\0>"u8, buffer) != count || !buffer.WrittenSpan.SequenceEqual([.. expected]) ? "in a buffer" : null)
            ?? (Wait(set.ReplaceAsync(Cut(bytes, new(sample.Seed)), @"<\0>", stream)) != count || !stream.ToArray().SequenceEqual(expected)
                ? "in a stream"
                : null);
    });

    [Fact]
    public void Replacing_into_a_buffer_or_a_stream_equals_Gsub() => Effort.Check(400, random => Generate(random, 1), Shrink, sample =>
    {
        var random = new Random(sample.Seed);
        string text = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(sample.Text));
        string template = text.Length < 500 ? Gibberish.Template(random) : random.Pick("", "é", @"[\0]", @"\1\+");
        template = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(template));
        if (sample.Build() is not [var regexp, ..] ||
            Outcome(() => (regexp.Gsub(text, template, -1, out int made), made)) is not { } expected)
        {
            return null;
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text);
        (var chars, var utf8, var stream) = (new ArrayBufferWriter<char>(1), new ArrayBufferWriter<byte>(1), new MemoryStream());
        (string Way, long Count, string Text)[] results =
        [
            ("chars", regexp.Replace(text, template, chars), chars.WrittenSpan.ToString()),
            ("UTF-8", regexp.Replace(bytes, Encoding.UTF8.GetBytes(template), utf8), Encoding.UTF8.GetString(utf8.WrittenSpan)),
            ("a stream", Wait(regexp.ReplaceAsync(Cut(bytes, random), template, stream)), Encoding.UTF8.GetString(stream.ToArray())),
        ];
        return results.Where(each => (each.Text, each.Count) != expected).Select(each => $"{each.Way}, with {Texts.Show(template)}")
            .FirstOrDefault();
    });

    [Fact]
    public void The_fields_of_a_span_are_those_of_Split() => Effort.Check(300, random => Generate(random, 1), Shrink, sample =>
    {
        (string text, int limit) = (sample.Text[..Math.Min(sample.Text.Length, 500)], (sample.Seed % 5) - 1);
        if (sample.Build() is not [var regexp, ..] ||
            Outcome(() => (string.Join('|', regexp.Split(text, limit).Append("")), 0)) is not { } expected)
        {
            return null;
        }

        var fields = new StringBuilder();
        foreach (MatchRange field in regexp.EnumerateSplits(text.AsSpan(), limit))
        {
            fields.Append(text.Slice(field)).Append('|');
        }

        string actual = fields.ToString();
        return actual == expected.Text ? null : $"with the limit {limit}: {Texts.Show(actual)}, not {Texts.Show(expected.Text)}";
    });

    private static Sample Generate(Random random) => Generate(random, RulesInList);

    private static Sample Generate(Random random, int count)
    {
        Trial[] rules = [.. Enumerable.Range(0, count).Select(_ => Rule(random))];
        string[] pieces = [.. Words, .. Fillers, .. Fillers, .. rules.SelectMany(rule => rule.Subjects).Where(each => each.Length < 100)];
        var text = new StringBuilder();
        for (int length = random.Pick(20, 400, 400, 3000, 40_000); text.Length < length;)
        {
            // A long stretch with no word carries windows across the ends of blocks.
            string piece = random.Pick(pieces);
            text.Append(random.OneIn(60)
                ? random.Pick(Fillers).Times(random.Next(length / 8))
                : random.OneIn(8) ? piece.ToUpperInvariant() : piece);
        }

        return new(rules, text.ToString(), random.Next(1000));
    }

    private static Trial Rule(Random random)
    {
        string Phrase() => random.Pick(LeadIns) + Regexp.Escape(random.Pick(Words)) + random.Pick(Endings);
        return random.OneIn(6) ? StrategyTests.Tangled(random)
            : random.OneIn(6) ? StrategyTests.WithLandmarks(random)
            : new(
                random.Pick("", "(?i)") + (random.OneIn(4) ? $"{random.Pick(LeadIns)}(?:{Phrase()}|{Phrase()})" : Phrase()),
                random.Pick(RegexpSyntax.Ruby, RegexpSyntax.Pcre),
                []);
    }

    private static IEnumerable<Sample> Shrink(Sample sample) => sample.Rules.Length > 1
        ? sample.Rules.Select(rule => sample with { Rules = [rule] })
        : new[] { sample.Text[(sample.Text.Length / 2)..], sample.Text[..(sample.Text.Length / 2)] }
            .Concat(sample.Text.Length < 200 ? Texts.Shorten(sample.Text) : [])
            .Where(text => text.Length < sample.Text.Length).Select(text => sample with { Text = text });

    private static PiecemealStream Cut(byte[] bytes, Random random)
    {
        int most = random.Pick(2, 20, 1000, 100_000);
        return new(bytes, () => random.Next(1, most));
    }

    private static long Wait(Task<long> task) => task.GetAwaiter().GetResult();

    private static (string Text, long Count)? Outcome(Func<(string, long)> run)
    {
        try
        {
            return run();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or RegexpIndexException or RegexpLimitException)
        {
            return null;
        }
    }

    private static MatchRange[] Places(int count, Func<int, MatchRange> place) => [.. Enumerable.Range(0, count).Select(place)];

    private static List<MatchRange[]> PlacesIn(Regexp regexp, byte[] bytes)
    {
        List<MatchRange[]> matches = [];
        foreach (MatchRange match in regexp.EnumerateMatches(bytes))
        {
            matches.Add([match]);
        }

        return matches;
    }

    private static List<string> Merged(Regexp[] regexps, Func<Regexp, IEnumerable<MatchRange[]>> scan) =>
    [
        .. regexps.SelectMany((regexp, rule) => scan(regexp).Select(groups => (Rule: rule, Groups: groups)))
            .OrderBy(match => match.Groups[0].Index).Select(match => Show(match.Rule, match.Groups)),
    ];

    private static List<string> Scan<TUnit>(RegexpSet set, RuleMatchEnumerator<TUnit> matches)
        where TUnit : unmanaged
    {
        List<string> shown = [];
        foreach (RuleMatch match in matches)
        {
            shown.Add(Show(match.PatternIndex, Places(set[match.PatternIndex].GroupCount + 1, group => match.Group(group))));
        }

        return shown;
    }

    private static string Show(int rule, MatchRange[] groups) =>
        $"{rule}:" + string.Join(' ', groups.Select(each => $"{each.Index}+{each.Length}"));

    private static string Show<TText>(StreamMatch<TText> match)
        where TText : class => Show(match.PatternIndex, [new((int)match.Index, match.Length)]);

    private static List<string> Bounds(List<string> matches) => matches.ConvertAll(match => match.Split(' ')[0]);

    private static string? Difference(string way, List<string> expected, List<string> actual) =>
        expected.Append("none").Zip(actual.Append("none")).Where(pair => pair.First != pair.Second)
            .Select(pair => $"in {way}, {pair.Second} stands for {pair.First}").FirstOrDefault();

    private sealed record Sample(Trial[] Rules, string Text, int Seed)
    {
        /// <summary>The second rule keeps a shrunken list one that is indexed.</summary>
        public Regexp[] Build() =>
        [
            .. Rules.Select(rule => rule.Build()).OfType<Regexp>()
                .Where(regexp => regexp.IsLinearTime && regexp.Pattern.ServesAllUnicode()),
            new("padding"),
        ];

        public override string ToString() => $"{string.Join("\n", Rules.Select(rule => $"{Texts.Show(rule.Pattern)} ({rule.Syntax})"))}\n" +
            $"with seed {Seed} on {(Text.Length < 1000 ? Texts.Show(Text) : $"{Text.Length} chars")}";
    }
}
