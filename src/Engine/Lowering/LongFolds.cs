using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Adds to a caseless class the foldings of several characters that its members have: <c>ss</c>, for <c>[ßx]</c>.</summary>
/// <remarks>There are about a hundred, and most large classes have them all, so classes with the same ones share one node.</remarks>
/// <param name="folding">The encoding's case pairs.</param>
/// <param name="spell">Matches a folding as the dialect does.</param>
internal sealed class LongFolds(CaseFolding folding, Func<int[], Node> spell)
{
    // By the indexes of the foldings, a char for each.
    private readonly Dictionary<string, Node> _choices = [];

    /// <summary>A member of the set, or else one of its members' foldings that is wanted.</summary>
    public Node Add(CodePointSet set, Func<int[], bool>? isWanted = null)
    {
        IReadOnlyList<MultiCharacterFold> folds = folding.MultiCharacterFolds;
        List<char> indexes = [];
        for (int i = 0; i < folds.Count && !set.IsAscii; i++)
        {
            if (set.Overlaps(folds[i].Sources) && isWanted?.Invoke(folds[i].Folded) != false)
            {
                indexes.Add((char)i);
            }
        }

        if (indexes.Count == 0)
        {
            return new OneOf(set);
        }

        string key = new(indexes.ToArray());
        if (!_choices.TryGetValue(key, out Node? choice))
        {
            var branches = new Node[indexes.Count];
            for (int i = 0; i < branches.Length; i++)
            {
                branches[i] = spell(folds[indexes[i]].Folded);
            }

            _choices[key] = choice = Alternation.Of(branches);
        }

        return Alternation.Of(new OneOf(set), choice);
    }
}
