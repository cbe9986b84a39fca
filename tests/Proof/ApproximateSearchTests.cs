using RubyRegex.Api;
using RubyRegex.Engine.Searching;
using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof;

/// <summary>Compares approximate matching with a search that tries every alignment in turn.</summary>
public class ApproximateSearchTests
{
    private delegate void Step(string text, EditLimits limits, Way way, Action<Way> then);

    [Fact]
    public void It_finds_what_brute_force_does() => Effort.Check(
        3000,
        random => (Piece: Piece.Generate(random), Limits: Limits(random), Text: Letters(random, random.Next(random.OneIn(8) ? 40 : 9))),
        input => Texts.Shorten(input.Text).Select(text => input with { Text = text }),
        input =>
        {
            var regexp = new Regexp(input.Piece.Source);
            string expected = Describe(BruteForce(input.Piece, input.Text, input.Limits));
            string actual = Describe(regexp.MatchApproximate(input.Text, input.Limits));
            actual = Exists(regexp, input.Text, input.Limits) == (actual != Describe((ApproximateMatch?)null)) ? actual : "two answers";
            return actual == expected
                ? null
                : $"{regexp.Inspect()} on '{input.Text}' with {Describe(input.Limits)}: {actual}, not {expected}";
        });

    [Fact]
    public void A_branch_that_cannot_match_changes_nothing_however_many_words_the_filter_needs() => Effort.Check(
        600,
        random =>
            (Piece.Generate(random).Source, Limits: Limits(random), Text: Letters(random, random.Next(60)), Width: random.Next(40, 200)),
        input => Texts.Shorten(input.Text).Select(text => input with { Text = text }),
        input =>
        {
            const string Tail = "abcab";
            string expected = Find($"(?:{input.Source}){Tail}"), actual = Find($"(?:#{{{input.Width}}}|{input.Source}){Tail}");
            return actual == expected ? null : $"{input.Source} on '{input.Text}' with {Describe(input.Limits)}: {actual}, not {expected}";

            string Find(string source) => Describe(new Regexp(source).MatchApproximate(input.Text + Tail, input.Limits));
        });

    [Fact]
    public void Caps_on_the_kinds_of_edit_cost_little_more_than_a_limit_on_their_sum()
    {
        var random = new Random(1);
        string pattern = new(random.GetItems("abcdefghijklmnop".AsSpan(), 40));
        string text = new(random.GetItems("abcdefghijklmnop".AsSpan(), 1000));
        var capped = new EditLimits { MaxInsertions = 8, MaxDeletions = 20, MaxSubstitutions = 12 };
        Assert.InRange(Steps(pattern, text, capped), 1, 3 * Steps(pattern, text, new(48)));

        EditLimits free = new(0, insertionCost: 0), many = new(0, insertionCost: 0, maxInsertions: 1_000_000);
        Assert.InRange(Steps("abc", "a".Times(800), many), 1, 3 * Steps("abc", "a".Times(800), free));

        static long Steps(string pattern, string text, EditLimits limits) =>
            Cost.Of(() => new(pattern), regexp => regexp.MatchApproximate(text, limits)).Steps;
    }

    [Fact]
    public void Without_edits_it_finds_the_ordinary_match()
    {
        (int tried, int refused) = (0, 0);
        Effort.Check(2000, Generate, input => Texts.Shorten(input.Text).Select(text => input with { Text = text }), input =>
        {
            tried++;
            try
            {
                // With groups, Ruby's loops can go on after an empty iteration, which no automaton does.
                var regexp = new Regexp(input.Source, RegexpOptions.DontCaptureGroup);
                MatchData? exact = regexp.Match(input.Text);
                MatchData<string>? near = regexp.MatchApproximate(input.Text, new(0))?.Match;
                return Equals(exact, near) ? null : $"{regexp.Inspect()} on {Texts.Show(input.Text)}: '{near}', not '{exact}'";
            }
            catch (NotSupportedException)
            {
                refused++;
                return null;
            }
        });
        Assert.InRange(refused, 0, tried / 2);

        static (string Source, string Text) Generate(Random random)
        {
            Fragment pattern = new PatternGenerator(random, Language.Regular).Tangle();
            return (pattern.Source, pattern.Sample() + pattern.Sample());
        }
    }

    /// <summary>What <c>rbre search</c> asks of a line that it need not colour.</summary>
    private static bool Exists(Regexp regexp, string text, EditLimits limits)
    {
        using Searcher<char> searcher = Subject.Of(text).Rent(regexp);
        return searcher.SearchApproximately(text, 0, limits.Prices, asksExistence: true) is not null;
    }

    private static string Letters(Random random, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(_ => random.Pick([.. "aabbcé "])));

    // A free deletion would let brute force go round a loop for ever.
    private static EditLimits Limits(Random random)
    {
        int? Count() => random.OneIn(4) ? random.Next(3) : null;
        bool isFree = random.OneIn(8);
        return new(
            random.Next(4), random.Next(isFree ? 0 : 1, 3), random.Next(1, 3), random.Next(isFree ? 0 : 1, 4), Count(), Count(), Count(),
            isFree ? random.Next(4) : Count());
    }

    private static Way? BruteForce(Piece piece, string text, EditLimits limits)
    {
        Way? best = null;
        for (int start = 0; start <= text.Length; start++)
        {
            piece.Match(text, limits, new(start, start), way => best = best is null || way.Cost < best.Cost ? way : best);
        }

        return best;
    }

    private static string Describe(Way? way) =>
        way is null ? "none" : $"{way.Start}..{way.End} {way.Group} costs {way.Cost}: +{way.Inserted} -{way.Deleted} ~{way.Replaced}";

    private static string Describe(ApproximateMatch? match) => match is null ? "none" : Describe(
        new Way(match.Index, match.Index + match.Length, match.Cost, match.Insertions, match.Deletions, match.Substitutions)
        {
            Group = match.Match.Size > 1 && match.Group(1) is { Success: true } group ? (group.Index, group.Index + group.Length) : null,
        });

    private static string Describe(EditLimits limits) =>
        $"cost {limits.MaxCost} at +{limits.InsertionCost} -{limits.DeletionCost} ~{limits.SubstitutionCost}, " +
        $"at most +{limits.MaxInsertions} -{limits.MaxDeletions} ~{limits.MaxSubstitutions} of {limits.MaxEdits}";

    /// <summary>An alignment of some of the pattern with some of the text.</summary>
    private sealed record Way(int Start, int End, int Cost = 0, int Inserted = 0, int Deleted = 0, int Replaced = 0)
    {
        public (int, int)? Group { get; init; }

        public bool IsWithin(string text, EditLimits limits) => End <= text.Length && Cost <= limits.MaxCost &&
            !(Inserted > limits.MaxInsertions || Deleted > limits.MaxDeletions || Replaced > limits.MaxSubstitutions ||
                Inserted + Deleted + Replaced > limits.MaxEdits);
    }

    /// <summary>A part of a pattern, and how to go through its alignments in the order of preference.</summary>
    private sealed record Piece(string Source, Step Match)
    {
        public static Piece Generate(Random random)
        {
            Piece inside = Generate(random, 2);
            Piece group = new($"({inside.Source})", (text, limits, way, then) =>
                inside.Match(text, limits, way, end => then(end with { Group = (way.End, end.End) })));
            return Then(Then(Margin(random), random.OneIn(2) ? group : inside), Margin(random));
        }

        private static Piece Margin(Random random) => random.Next(6) switch
        {
            0 => Test("^", (_, position) => position == 0),
            1 => Test("$", (text, position) => position == text.Length),
            2 => Test(@"\b", (text, at) => (at > 0 && text[at - 1] != ' ') != (at < text.Length && text[at] != ' ')),
            _ => Generate(random, 1),
        };

        private static Piece Generate(Random random, int depth) => random.Next(depth == 0 ? 2 : 6) switch
        {
            0 => Set(random.Pick("ab", "bc", "aé ")),
            1 => Set(random.Pick("a", "b", "c", "é")),
            2 or 3 => Then(Generate(random, depth - 1), Generate(random, depth - 1)),
            4 => Either(Generate(random, depth - 1), Generate(random, depth - 1)),
            _ => Loop(Then(Set(random.Pick("a", "bc")), random.OneIn(2) ? Set("b") : new("", (_, _, way, then) => then(way))), random),
        };

        private static Piece Set(string members) => Inserting($"[{members}]", (text, limits, way, then) =>
        {
            Way next = way with { End = way.End + 1 };
            then(way.End < text.Length && members.Contains(text[way.End])
                ? next
                : next with { Cost = way.Cost + limits.SubstitutionCost, Replaced = way.Replaced + 1 });
        }, deletes: true);

        private static Piece Test(string source, Func<string, int, bool> holds) =>
            Inserting(source, (text, _, way, then) => then(holds(text, way.End) ? way : way with { Cost = int.MaxValue }), deletes: false);

        /// <summary>Tries a step, then an insertion before it, then its deletion.</summary>
        private static Piece Inserting(string source, Step step, bool deletes)
        {
            void Match(string text, EditLimits limits, Way way, Action<Way> then)
            {
                void IfAllowed(Way next, Action<Way> go) => (next.IsWithin(text, limits) ? go : null)?.Invoke(next);
                step(text, limits, way, next => IfAllowed(next, then));
                IfAllowed(
                    way with { End = way.End + 1, Cost = way.Cost + limits.InsertionCost, Inserted = way.Inserted + 1 },
                    next => Match(text, limits, next, then));
                IfAllowed(way with { Cost = deletes ? way.Cost + limits.DeletionCost : int.MaxValue, Deleted = way.Deleted + 1 }, then);
            }

            return new(source, Match);
        }

        private static Piece Then(Piece first, Piece second) => new(first.Source + second.Source, (text, limits, way, then) =>
            first.Match(text, limits, way, next => second.Match(text, limits, next, then)));

        private static Piece Either(Piece first, Piece second) => new($"(?:{first.Source}|{second.Source})", first.Match + second.Match);

        private static Piece Loop(Piece body, Random random)
        {
            (int min, int max, bool isLazy) = (random.Next(2), random.Pick(2, int.MaxValue), random.OneIn(3));
            void Match(string text, EditLimits limits, Way way, Action<Way> then, int count)
            {
                Action leave = count >= min ? () => then(way) : () => { };
                Action again = count < max
                    ? () => body.Match(text, limits, way, next => Match(text, limits, next, then, count + 1))
                    : () => { };
                (isLazy ? leave + again : again + leave)();
            }

            string source = $"(?:{body.Source}){{{min},{(max == 2 ? "2" : "")}}}{(isLazy ? "?" : "")}";
            return new(source, (text, limits, way, then) => Match(text, limits, way, then, 0));
        }
    }
}
