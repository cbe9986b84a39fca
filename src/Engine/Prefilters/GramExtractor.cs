using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Lists a pattern's grams: strings of one length, one of which begins each match once its units are folded.</summary>
/// <remarks>Probes blur as they are merged, so that a thousand words look like any word. Grams keep each word apart.</remarks>
internal sealed class GramExtractor
{
    /// <summary>Set in every unit. It joins the cases of most letters, which keeps a caseless word to a few grams.</summary>
    public const char FoldingBit = (char)0x20;

    public const int MaxBytes = 16;

    // Shorter grams tell no more than probes do.
    private const int MinLength = 4;

    // Bounds on the work, and so on the number of grams.
    private const int MaxDepth = 48;
    private const int StepsForNode = 64;
    private const int MaxSteps = 1 << 18;

    private readonly TextFormat _format;
    private readonly int _length;
    private readonly HashSet<string> _grams = [];
    private int _stepsLeft;

    // The length of the shortest beginning that could not be continued.
    private int _reached;

    private GramExtractor(TextFormat format, int length, int steps) =>
        (_format, _length, _reached, _stepsLeft) = (format, length, length, steps);

    /// <summary>The longest grams that can be listed: none, if those are too short or too many.</summary>
    public static string[] Of(Node root, TextFormat format)
    {
        for (int length = format.IsWide ? MaxBytes / sizeof(char) : MaxBytes; length >= MinLength;)
        {
            var extractor = new GramExtractor(format, length, Math.Min(MaxSteps, Node.Multiply(root.Size, StepsForNode)));
            extractor.StopExtending(extractor.Extend([""], root, 0));
            if (extractor is { _stepsLeft: >= 0 } && extractor._reached >= MinLength)
            {
                return [.. new HashSet<string>(Array.ConvertAll([.. extractor._grams], gram => gram.Substring(0, extractor._reached)))];
            }

            length = Math.Min(extractor._reached, length * 3 / 4);
        }

        return [];
    }

    /// <summary>The share of a text's positions at which one of some grams is expected, going by a sample of them.</summary>
    public static double Rate(string[] grams, TextFormat format, UnitFrequencies frequencies)
    {
        const int Samples = 32;
        int stride = 1 + (grams.Length / Samples);
        return grams.Length * Arrays.Of(1 + ((grams.Length - 1) / stride), i => grams[i * stride])
            .Average(gram => gram.Aggregate(1.0, Times));

        double Times(double rate, char unit) =>
            rate * frequencies.Of(ByteSet.Of(format.Digest(unit)) | ByteSet.Of(format.Digest((char)(unit ^ FoldingBit))));
    }

    /// <summary>Continues some beginnings through a node, and gives those that are still too short.</summary>
    private HashSet<string> Extend(HashSet<string> open, Node node, int depth)
    {
        BuildMeter.Check();
        if (open.Count == 0 || (_stepsLeft -= open.Count) < 0)
        {
            return [];
        }

        return depth > MaxDepth ? StopExtending(open) : node switch
        {
            Literal literal => Append(open, [_format.Encode(literal.Codes.AsSpan(0, Math.Min(literal.Codes.Length, _length)))]),
            OneOf { Set: var set } when TextFormat.CanList(set) =>
                Append(open, Array.ConvertAll([.. set.Members()], code => _format.Encode([code]))),
            Sequence sequence => sequence.Items.Aggregate(open, (heads, item) => Extend(heads, item, depth + 1)),
            Alternation alternation => Either(open, alternation.Branches, depth + 1),
            Loop loop => Repeat(open, loop, depth + 1),
            Capture or Atomic => Extend(open, ((Wrapper)node).Body, depth + 1),
            Empty or Keep or Anchor or WordBoundary or LookAhead or LookBehind => open,
            _ => StopExtending(open),
        };
    }

    private HashSet<string> Either(HashSet<string> open, Node[] branches, int depth)
    {
        HashSet<string> after = [];
        Array.ForEach(branches, branch => after.UnionWith(Extend(open, branch, depth)));
        return after;
    }

    private HashSet<string> Repeat(HashSet<string> open, Loop loop, int depth)
    {
        HashSet<string> after = [];
        for (int count = 0; open.Count > 0; count++)
        {
            after.UnionWith(count >= loop.Min ? open : []);

            // Only a body that can be empty leaves anything open after so many rounds.
            open = count == loop.Max ? [] : count > _length ? StopExtending(open) : Extend(open, loop.Body, depth);
        }

        return after;
    }

    /// <summary>A tail is null where the text's encoding cannot hold it.</summary>
    private HashSet<string> Append(HashSet<string> open, string?[] tails)
    {
        HashSet<string> stillOpen = [];
        foreach (string? tail in tails)
        {
            if (tail is null || _stepsLeft < 0 || (_stepsLeft -= open.Count) < 0)
            {
                continue;
            }

            string folded = new(Array.ConvertAll(tail.ToCharArray(), static unit => (char)(unit | FoldingBit)));
            foreach (string head in open)
            {
                (head.Length + folded.Length < _length ? stillOpen : _grams).Add(head + folded);
            }
        }

        return stillOpen;
    }

    /// <summary>Takes some beginnings as they are, to which length all grams must then be cut.</summary>
    private HashSet<string> StopExtending(HashSet<string> open)
    {
        foreach (string head in open)
        {
            _reached = Math.Min(_reached, head.Length);
            _grams.Add(head);
        }

        return [];
    }
}
