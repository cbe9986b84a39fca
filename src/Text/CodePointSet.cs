namespace RubyRegex.Text;

/// <summary>An immutable set of character codes, kept as sorted ranges.</summary>
internal sealed class CodePointSet : IEquatable<CodePointSet>
{
    // Strictly increasing. Even entries open a range and odd entries are one past its end.
    private readonly int[] _edges;
    private readonly ulong _asciiLow;
    private readonly ulong _asciiHigh;
    private int _hash, _count;

    private static readonly CodePointSet?[] AsciiSingletons = new CodePointSet?[CodePoint.AsciiLimit];

    // Unknown to the author of a pattern, who could otherwise write thousands of sets with one hash.
    private static readonly ulong HashSeed = (ulong)System.Diagnostics.Stopwatch.GetTimestamp();

    private CodePointSet(int[] edges, bool isShared = false)
        : this(edges, 0, 0, isShared)
    {
        for (int i = 0; i < edges.Length && edges[i] < CodePoint.AsciiLimit; i += 2)
        {
            _asciiLow |= BitsBelow(edges[i + 1]) & ~BitsBelow(edges[i]);
            _asciiHigh |= BitsBelow(edges[i + 1] - 64) & ~BitsBelow(edges[i] - 64);
        }
    }

    private CodePointSet(int[] edges, ulong asciiLow, ulong asciiHigh, bool isShared = false)
    {
        (_edges, _asciiLow, _asciiHigh) = (edges, asciiLow, asciiHigh);
        BuildMeter.Charge(isShared ? 0 : Bytes);
    }

    public static CodePointSet Empty { get; } = new([], isShared: true);

    /// <summary>Every code, <see cref="CodePoint.Invalid"/> included.</summary>
    public static CodePointSet All { get; } = new([0, CodePoint.Limit], isShared: true);

    public static CodePointSet Ascii { get; } = new([0, CodePoint.AsciiLimit], isShared: true);

    /// <summary>About the memory that it takes.</summary>
    public long Bytes => 80 + ((long)sizeof(int) * _edges.Length);

    public bool IsEmpty => _edges.Length == 0;

    public bool IsAll => _edges is [0, CodePoint.Limit];

    /// <summary>Whether the set has no member beyond ASCII.</summary>
    public bool IsAscii => IsEmpty || _edges[_edges.Length - 1] <= CodePoint.AsciiLimit;

    /// <summary>Whether every code beyond ASCII is a member, as in <c>[^a]</c>.</summary>
    public bool HasAllNonAscii => _edges is [.., <= CodePoint.AsciiLimit, CodePoint.Limit];

    /// <summary>The members below 64, a bit each.</summary>
    public ulong AsciiLow => _asciiLow;

    /// <summary>The members from 64 to 127, a bit each.</summary>
    public ulong AsciiHigh => _asciiHigh;

    /// <summary>A bit for each code below 0x10000. Built on first use, and shared by every pattern that shares the set.</summary>
    public ulong[] PlaneBitmap => field ??= BuildPlaneBitmap();

    public int RangeCount => _edges.Length / 2;

    public int Count => _count != 0 ? _count : _count = CountMembers();

    private bool IsAlikeBeyondAscii => IsAscii || HasAllNonAscii;

    public static CodePointSet Of(int code) =>
        code < CodePoint.AsciiLimit ? AsciiSingletons[code] ??= new([code, code + 1], isShared: true) : new([code, code + 1]);

    /// <summary>The codes from <paramref name="first"/> to <paramref name="last"/>, both included.</summary>
    public static CodePointSet Range(int first, int last) => first > last ? Empty : new([first, last + 1]);

    /// <summary>Takes ownership of strictly increasing edges: each range's first code, then one past its last.</summary>
    public static CodePointSet FromEdges(int[] edges) => new(edges);

    /// <summary>The set with these <see cref="AsciiLow"/> and <see cref="AsciiHigh"/> bits, and with all the other codes or none.</summary>
    public static CodePointSet FromAscii(ulong low, ulong high, bool allOthers)
    {
        (ulong lowEdges, ulong highEdges) = (low ^ (low << 1), high ^ ((high << 1) | (low >> 63)));
        int[] tail = (high >> 63 != 0, allOthers) switch
        {
            (false, false) => [],
            (true, false) => [CodePoint.AsciiLimit],
            (false, true) => [CodePoint.AsciiLimit, CodePoint.Limit],
            (true, true) => [CodePoint.Limit],
        };
        int[] edges = new int[Bits.Count(lowEdges) + Bits.Count(highEdges) + tail.Length];
        int count = 0;
        for (; lowEdges != 0; lowEdges &= lowEdges - 1)
        {
            edges[count++] = Bits.TrailingZeros(lowEdges);
        }

        for (; highEdges != 0; highEdges &= highEdges - 1)
        {
            edges[count++] = 64 + Bits.TrailingZeros(highEdges);
        }

        tail.CopyTo(edges, count);
        return new(edges, low, high);
    }

    /// <summary>A range by its index, both ends included.</summary>
    public (int First, int Last) RangeAt(int index) => (_edges[2 * index], _edges[(2 * index) + 1] - 1);

    public bool Contains(int code)
    {
        if (code < CodePoint.AsciiLimit)
        {
            return (((code < 64 ? _asciiLow : _asciiHigh) >> code) & 1) != 0;
        }

        return (EdgesUpTo(code) & 1) != 0;
    }

    /// <summary>Every member in order. Meant for small sets.</summary>
    public IEnumerable<int> Members()
    {
        for (int i = 0; i < _edges.Length; i += 2)
        {
            for (int code = _edges[i]; code < _edges[i + 1]; code++)
            {
                yield return code;
            }
        }
    }

    public CodePointSet Union(CodePointSet other) =>
        IsEmpty ? other
        : other.IsSubsetOf(this) ? this
        : IsAlikeBeyondAscii && other.IsAlikeBeyondAscii
            ? FromAscii(_asciiLow | other._asciiLow, _asciiHigh | other._asciiHigh, allOthers: !IsAscii || !other.IsAscii)
        : Combine(other, onlyThis: true, onlyOther: true, both: true);

    public CodePointSet Intersect(CodePointSet other) => Combine(other, onlyThis: false, onlyOther: false, both: true);

    public CodePointSet Except(CodePointSet other) => Combine(other, onlyThis: true, onlyOther: false, both: false);

    public CodePointSet Complement() => All.Except(this);

    public bool Overlaps(CodePointSet other)
    {
        if (((_asciiLow & other._asciiLow) | (_asciiHigh & other._asciiHigh)) != 0)
        {
            return true;
        }

        if (IsAscii || other.IsAscii)
        {
            return false;
        }

        (int[] few, CodePointSet many) = _edges.Length < other._edges.Length ? (_edges, other) : (other._edges, this);
        for (int i = 0; i < few.Length; i += 2)
        {
            int before = many.EdgesUpTo(few[i]);
            if ((before & 1) != 0 || (before < many._edges.Length && many._edges[before] < few[i + 1]))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsSubsetOf(CodePointSet other)
    {
        if (((_asciiLow & ~other._asciiLow) | (_asciiHigh & ~other._asciiHigh)) != 0)
        {
            return false;
        }

        if (IsAscii || ReferenceEquals(this, other))
        {
            return true;
        }

        for (int i = 0; i < _edges.Length; i += 2)
        {
            int before = other.EdgesUpTo(_edges[i]);
            if ((before & 1) == 0 || other._edges[before] < _edges[i + 1])
            {
                return false;
            }
        }

        return true;
    }

    public bool Equals(CodePointSet? other) =>
        ReferenceEquals(this, other) || (other is not null && _edges.AsSpan().SequenceEqual(other._edges));

    public override bool Equals(object? obj) => Equals(obj as CodePointSet);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = Hash();

    private static ulong BitsBelow(int count) => count <= 0 ? 0 : count >= 64 ? ulong.MaxValue : (1UL << count) - 1;

    private int CountMembers()
    {
        int count = 0;
        for (int i = 0; i < _edges.Length; i += 2)
        {
            count += _edges[i + 1] - _edges[i];
        }

        return count;
    }

    private int Hash()
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        ulong hash = HashSeed;
        foreach (int edge in _edges)
        {
            hash = (hash ^ (hash >> 32) ^ (uint)edge) * GoldenRatio;
        }

        return (int)(hash >> 32) | 1;
    }

    private ulong[] BuildPlaneBitmap()
    {
        const int PlaneSize = 0x10000;
        ulong[] bitmap = new ulong[PlaneSize / 64];
        for (int i = 0; i < _edges.Length; i += 2)
        {
            for (int start = _edges[i] & ~63; start < Math.Min(_edges[i + 1], PlaneSize); start += 64)
            {
                bitmap[start / 64] |= BitsBelow(_edges[i + 1] - start) & ~BitsBelow(_edges[i] - start);
            }
        }

        return bitmap;
    }

    /// <summary>How many edges are at or below a code: odd inside a range, even outside.</summary>
    private int EdgesUpTo(int code) => Edges.Before(_edges, 0, code + 1);

    private CodePointSet Combine(CodePointSet other, bool onlyThis, bool onlyOther, bool both) =>
        new(_edges.Length >= other._edges.Length
            ? Edges.Combine(_edges, other._edges, onlyThis, onlyOther, both)
            : Edges.Combine(other._edges, _edges, onlyOther, onlyThis, both));
}
