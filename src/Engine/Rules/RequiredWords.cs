using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>Finds clauses that all hold for any text in which a pattern matches.</summary>
/// <remarks>
/// It walks a sequence from left to right, with the set of words that the latest stretch of it can match. Whatever it cannot spell
/// out ends the stretch, whose words become a clause. Ending a stretch early is always sound, which is how every limit here works.
/// </remarks>
internal sealed class RequiredWords
{
    private const int MaxDepth = 32;
    private const int MaxWork = 1 << 15;

    // Loops are written out, so nested ones could take all of that for a short pattern.
    private const int WorkPerNode = 32;

    private const int MaxWordLength = 24;
    private const int MaxClauses = 8;
    private const int MaxClausesOfChoice = 3;
    private const int MaxCopies = 6;
    private const int MaxClassSize = 10;

    // A stretch may always grow to a few words, and to many if they would otherwise be too short to tell anything.
    private const int FewWords = 8;
    private const int ManyWords = 32;
    private const int WeakLength = 4;

    private static readonly string[] Nothing = [""];

    private readonly RequiredWords _root;
    private readonly List<Clause> _clauses = [];
    private string[] _stretch = Nothing;
    private LeadIn _leadIn = LeadIn.Empty;
    private bool _isWhole = true;
    private long _workLeft;

    private RequiredWords(RequiredWords? root) => _root = root ?? this;

    /// <summary>The most telling clauses, best first. There may be none.</summary>
    public static Clause[] Of(IrPattern pattern) =>
        new RequiredWords(root: null) { _workLeft = Math.Min(MaxWork, WorkPerNode * pattern.Size) }.Add(pattern.Root, 0).Finish();

    private static string[]? SymbolsOf(CodePointSet set)
    {
        var symbols = new HashSet<int>();
        foreach (int code in set.Members())
        {
            if (symbols.Add(Symbols.Of(code)) && symbols.Count > MaxClassSize)
            {
                return null;
            }
        }

        return [.. symbols.Select(static symbol => ((char)symbol).ToString())];
    }

    private static bool IsWeak(string[] words) => Array.Exists(words, static word => word.Length < WeakLength);

    private static bool AreWorthJoining(string[] left, string[] right) => ((long)left.Length * right.Length) switch
    {
        <= FewWords => true,
        <= ManyWords => (left.Length == 1 || IsWeak(right)) && (right.Length == 1 || IsWeak(left)),
        _ => false,
    };

    private RequiredWords Add(Node node, int depth)
    {
        BuildMeter.Check();
        LeadIn before = _leadIn;
        switch (depth < MaxDepth && _root._workLeft-- > 0 ? node : null)
        {
            case Literal literal:
                int length = Math.Min(literal.Codes.Length, MaxWordLength);
                Append([string.Concat(literal.Codes.Take(length).Select(static code => (char)Symbols.Of(code)))]);
                _leadIn = before.Then(node, length, length);
                EndStretchIf(literal.Codes.Length > length);
                break;
            case OneOf oneOf:
                Append(SymbolsOf(oneOf.Set));
                break;
            case Sequence sequence:
                Array.ForEach(sequence.Items, item => Add(item, depth + 1));
                break;
            case Capture or Atomic:
                Add(((Wrapper)node).Body, depth + 1);
                break;
            case Outlined outlined:
                Add(outlined.Body, depth + 1);
                break;
            case LookAhead { IsNegated: false } or LookBehind { IsNegated: false }:
                _clauses.AddRange(Apart(((Wrapper)node).Body, depth).Finish().Select(static clause => new Clause(clause.Words, null)));
                break;
            case Alternation alternation:
                AddChoice(node, [.. alternation.Branches.Select(branch => Apart(branch, depth))]);
                break;
            case Loop { Min: 0, Max: 1 } optional:
                AddChoice(node, [Apart(optional.Body, depth), new(_root)]);
                break;
            case Loop { Min: > 0 } loop:
                AddLoop(loop, depth);
                break;
            default:
                EndStretchIf(node.MaxLength != 0);
                break;
        }

        _leadIn = before.Then(node);
        return this;
    }

    private RequiredWords Apart(Node node, int depth) => new RequiredWords(_root).Add(node, depth + 1);

    // The first turns of a loop go on from what is before it, and the last lead into what follows.
    private void AddLoop(Loop loop, int depth)
    {
        (int copies, Node body, LeadIn before) = (Math.Min(loop.Min, MaxCopies), loop.Body, _leadIn);
        for (int copy = 0; copy < (loop.Max == copies ? copies : 2 * copies); copy++)
        {
            if (copy == copies)
            {
                EndStretchIf(true);
                int most = loop.Max == Node.Unbounded ? Node.Unbounded : loop.Max - copies;
                _leadIn = before.Then(body, Node.Multiply(loop.Min - copies, body.MinLength), Node.Multiply(most, body.MaxLength));
            }

            Add(body, depth + 1);
        }
    }

    private void AddChoice(Node choice, RequiredWords[] branches)
    {
        if (Array.TrueForAll(branches, static branch => branch._isWhole))
        {
            Append([.. branches.SelectMany(static branch => branch._stretch).Distinct()]);
            return;
        }

        // One clause from each branch, put together, make a clause of the choice.
        EndStretchIf(true);
        Clause[][] clauses = Array.ConvertAll(branches, static branch => branch.Finish());
        int count = Array.Exists(clauses, static own => own.Length == 0) ? 0 : clauses.Max(static own => own.Length);
        for (int rank = 0; rank < Math.Min(count, MaxClausesOfChoice); rank++)
        {
            Clause[] parts = Array.ConvertAll(clauses, own => own[Math.Min(rank, own.Length - 1)]);
            LeadIn? leadIn = Array.Exists(parts, static part => part.LeadIn is null)
                ? null
                : _leadIn.Then(choice, parts.Min(static part => part.LeadIn!.Min), parts.Max(static part => part.LeadIn!.Max));
            Require([.. parts.SelectMany(static part => part.Words).Distinct()], leadIn);
        }
    }

    private void Append(string[]? words)
    {
        EndStretchIf(words is null || (_stretch != Nothing && !AreWorthJoining(_stretch, words)) || IsStretchFull());
        if (words is not null)
        {
            _stretch = _stretch == Nothing ? words : [.. _stretch.SelectMany(_ => words, static (left, right) => left + right).Distinct()];
        }
    }

    private bool IsStretchFull() => Array.Exists(_stretch, static word => word.Length >= MaxWordLength);

    private void EndStretchIf(bool condition)
    {
        if (condition)
        {
            if (_stretch != Nothing)
            {
                Require(_stretch, _leadIn);
            }

            (_stretch, _isWhole) = (Nothing, false);
        }
    }

    private void Require(string[] words, LeadIn? leadIn)
    {
        if (new Clause(words, leadIn) is { Chance: < 1 } clause)
        {
            _clauses.Add(clause);
        }
    }

    private Clause[] Finish()
    {
        EndStretchIf(true);
        var best = new List<Clause>();
        foreach (Clause clause in _clauses.OrderBy(static clause => clause.Chance))
        {
            if (best.Count < MaxClauses && !best.Exists(kept => kept.Words.SequenceEqual(clause.Words)))
            {
                best.Add(clause);
            }
        }

        return [.. best];
    }
}
