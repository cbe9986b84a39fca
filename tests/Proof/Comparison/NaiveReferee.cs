using RubyRegex.Syntax;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>Takes its answers from the <see cref="NaiveMatcher"/>.</summary>
internal sealed class NaiveReferee : Referee
{
    private (Regexp? Regexp, SyntaxTree Tree) _parsed;

    protected override List<(Question Question, int[] Answer)> Examine<TUnit>(Regexp regexp, TUnit[] text)
    {
        _parsed = ReferenceEquals(_parsed.Regexp, regexp) ? _parsed : (regexp, regexp.Tree);
        try
        {
            return NaiveMatcher.Covers(_parsed.Tree) ? [.. Answers(_parsed.Tree, Characters.Of(text))] : [];
        }
        catch (InsufficientExecutionStackException)
        {
            return [];
        }
    }

    private static IEnumerable<(Question, int[])> Answers(SyntaxTree tree, Characters text)
    {
        int length = text.Codes.Length;
        foreach (int origin in new[] { 0, length / 2, length }.Distinct())
        {
            var matcher = new NaiveMatcher(tree, text.Codes, origin);
            int position = text.Offsets[origin];
            int[] forward = First(Enumerable.Range(origin, length - origin + 1));
            yield return (new(Operation.Search, position), forward);
            yield return (new(Operation.IsMatch, position), forward is [] ? [] : [1]);
            yield return (new(Operation.MatchAt, position), First([origin]));
            yield return (new(Operation.Backward, position), First(Enumerable.Range(0, origin + 1).Reverse()));

            int[] First(IEnumerable<int> starts) => Array.ConvertAll(
                starts.Select(matcher.MatchAt).FirstOrDefault(match => match is not []) ?? [],
                index => index < 0 ? -1 : text.Offsets[index]);
        }
    }
}
