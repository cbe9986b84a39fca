namespace RubyRegex.Text;

/// <summary>Which characters of an encoding are equal when case is ignored: those with the same full folding.</summary>
internal sealed class CaseFolding
{
    /// <summary>The most characters that one folds to, as U+0390 does.</summary>
    public const int MaxFoldLength = 3;

    // One row for each character that has a case, in order. Equal characters form a ring through _nextCodes.
    private readonly int[] _codes;
    private readonly int[] _nextCodes;

    // A single folding, or the complement of an index into _multiCharacterFolds.
    private readonly int[] _folds;
    private readonly CodePointSet?[] _equivalents;
    private readonly CodePointSet?[] _asciiEquivalents = new CodePointSet?[CodePoint.AsciiLimit];
    private readonly MultiCharacterFold[] _multiCharacterFolds;
    // The first two codes of each of those, mixed into one number.
    private readonly int[] _multiCharacterKeys;

    /// <param name="cases">For each row: the step from the last row's code, the way to the next of its ring, and its folding.</param>
    /// <param name="longFolds">The foldings of many characters, each padded with zeros to <see cref="MaxFoldLength"/>.</param>
    public CaseFolding(int[] cases, int[] longFolds)
    {
        int rows = cases.Length / 3;
        (_codes, _nextCodes, _folds, _equivalents) = (new int[rows], new int[rows], new int[rows], new CodePointSet?[rows]);
        int[] longFoldRows = new int[longFolds.Length / MaxFoldLength];
        for (int row = 0, code = 0; row < rows; row++)
        {
            _codes[row] = code += cases[3 * row];
            _nextCodes[row] = code + Signed(cases[(3 * row) + 1]);
            int fold = cases[(3 * row) + 2];
            _folds[row] = fold % 2 == 0 ? code + Signed(fold / 2) : ~(fold / 2);
            if (_folds[row] < 0)
            {
                longFoldRows[fold / 2] = row;
            }
        }

        _multiCharacterKeys = new int[longFoldRows.Length];
        _multiCharacterFolds = new MultiCharacterFold[longFoldRows.Length];
        for (int i = 0; i < longFoldRows.Length; i++)
        {
            Span<int> folded = longFolds.AsSpan(i * MaxFoldLength, MaxFoldLength);
            _multiCharacterFolds[i] = new(folded.Slice(0, folded[2] == 0 ? 2 : 3).ToArray(), Ring(longFoldRows[i]));
            _multiCharacterKeys[i] = KeyOf(folded);
        }
    }

    /// <summary>Every folding longer than one character, the shorter ones first.</summary>
    public IReadOnlyList<MultiCharacterFold> MultiCharacterFolds => _multiCharacterFolds;

    /// <summary>Writes a character's full folding (<c>ß</c> gives <c>ss</c>, <c>-</c> gives itself) and returns its length.</summary>
    public int Fold(int code, Span<int> folded)
    {
        int fold = code < CodePoint.AsciiLimit ? (code is >= 'A' and <= 'Z' ? code - 'A' + 'a' : code)
            : RowOf(code) is >= 0 and int row ? _folds[row]
            : code;
        if (fold >= 0)
        {
            folded[0] = fold;
            return 1;
        }

        int[] codes = _multiCharacterFolds[~fold].Folded;
        codes.CopyTo(folded);
        return codes.Length;
    }

    /// <summary>The single characters equal to one, itself included: <c>k</c> gives <c>k</c>, <c>K</c> and the Kelvin sign.</summary>
    public CodePointSet Equivalents(int code) =>
        code < CodePoint.AsciiLimit ? _asciiEquivalents[code] ??= FindEquivalents(code) : FindEquivalents(code);

    /// <summary>The single characters that fold to two or three given ones, or <see langword="null"/> when there are none.</summary>
    public CodePointSet? SourcesOf(ReadOnlySpan<int> folded)
    {
        for (int i = 0; (i = Array.IndexOf(_multiCharacterKeys, KeyOf(folded), i)) >= 0; i++)
        {
            int[] codes = _multiCharacterFolds[i].Folded;
            if (codes.Length == folded.Length && codes[0] == folded[0] && codes[^1] == folded[^1])
            {
                return _multiCharacterFolds[i].Sources;
            }
        }

        return null;
    }

    /// <summary>A set with the <see cref="Equivalents"/> of all its members added.</summary>
    public CodePointSet Close(CodePointSet set)
    {
        CodePointSetBuilder? added = null;
        for (int i = 0; i < set.RangeCount; i++)
        {
            (int first, int last) = set.RangeAt(i);
            int row = RowOf(first);
            for (row = row < 0 ? ~row : row; row < _codes.Length && _codes[row] <= last; row++)
            {
                // The rest of the ring, from the next member of the set on, is that member's to add.
                for (int code = _nextCodes[row]; !set.Contains(code); code = _nextCodes[RowOf(code)])
                {
                    (added ??= new()).Add(code);
                }
            }
        }

        return added is null ? set : set.Union(added.Build());
    }

    private static int KeyOf(ReadOnlySpan<int> folded) => (folded[0] << 10) ^ folded[1];

    private static int Signed(int number) => (number >> 1) ^ -(number & 1);

    private int RowOf(int code) => Edges.Before(_codes, 0, code) is var row && row < _codes.Length && _codes[row] == code ? row : ~row;

    private CodePointSet FindEquivalents(int code) => RowOf(code) is >= 0 and int row ? Ring(row) : CodePointSet.Of(code);

    private CodePointSet Ring(int row)
    {
        if (_equivalents[row] is { } known)
        {
            return known;
        }

        var members = new CodePointSetBuilder();
        members.Add(_codes[row]);
        for (int code = _nextCodes[row]; code != _codes[row]; code = _nextCodes[RowOf(code)])
        {
            members.Add(code);
        }

        return _equivalents[row] = BuildMeter.Unmetered(members.Build);
    }
}

/// <summary>A folding of two or three characters, and the single characters that have it: <c>ss</c>, from <c>ß</c>.</summary>
internal sealed record MultiCharacterFold(int[] Folded, CodePointSet Sources);
