namespace RubyRegex.Syntax;

/// <summary>Numbers and names a pattern's groups as the parser meets them, and resolves the references to them at the end.</summary>
/// <remarks>Each branch of <c>(?|…)</c> numbers its groups from the same point, so several groups can have one number.</remarks>
internal sealed class PcreGroups(ParseContext context)
{
    private readonly PatternReader _reader = context.Reader;
    private readonly List<int> _numbersByOrdinal = [0];
    private readonly List<CaptureGroupNode?> _firstByNumber = [];
    private readonly List<ReferenceNode> _references = [];
    private readonly Dictionary<int, string> _nameByNumber = [];
    private readonly Dictionary<string, List<int>> _numbersByName = [];

    // Inside a branch reset: the count at which each branch begins, and the highest that one has reached.
    private (int Base, int Highest)? _reset;

    /// <summary>The number of the group that opened last, from which relative references count.</summary>
    public int Count { get; private set; }

    public bool HasBranchReset { get; private set; }

    /// <summary>How many look-arounds enclose the reader's position.</summary>
    public int LookaroundDepth { get; set; }

    /// <summary>Parses the inside of a group, which numbers its branches alike if it is a branch reset.</summary>
    public SyntaxNode Enclose(bool resets, Func<SyntaxNode> parse)
    {
        (int Base, int Highest)? outer = _reset;
        HasBranchReset |= resets;
        _reset = resets ? (Count, Count) : null;
        SyntaxNode body = parse();
        Count = Math.Max(Count, _reset?.Highest ?? 0);
        _reset = outer;
        return body;
    }

    public void BeginBranch()
    {
        if (_reset is var (first, highest))
        {
            (_reset, Count) = ((first, Math.Max(highest, Count)), first);
        }
    }

    /// <summary>Opens the next group, and gives its ordinal.</summary>
    public int Open(string? name, int start)
    {
        if (++Count > _firstByNumber.Count)
        {
            _firstByNumber.Add(Count <= PatternLimits.MaxGroups ? null : throw _reader.Error(SyntaxError.TooManyGroups, start));
        }

        if (name is not null)
        {
            Name(name, start);
        }

        _numbersByOrdinal.Add(Count);
        return _numbersByOrdinal.Count - 1;
    }

    public CaptureGroupNode Close(CaptureGroupNode group)
    {
        _firstByNumber[_numbersByOrdinal[group.Ordinal] - 1] ??= group;
        return group;
    }

    /// <summary>Notes a reference, whose node is made for its target.</summary>
    public ReferenceNode Refer(string? name, int number, Func<GroupReference, ReferenceNode> make)
    {
        _references.Add(make(new(_references.Count, name, number, Level: null)));
        return _references[^1];
    }

    public CaptureGroupNode[] FirstOfEachNumber() => [.. _firstByNumber.OfType<CaptureGroupNode>()];

    public int[] NumbersByOrdinal() => [.. _numbersByOrdinal];

    public GroupName[] Names() =>
        [.. _numbersByName.Select(static each => new GroupName(each.Key, [.. each.Value.OrderBy(static number => number)]))
            .OrderBy(static name => name.Groups[0])];

    /// <summary>The groups of each reference. Those of a shared name are in the order of the pattern.</summary>
    public int[][] Resolve()
    {
        Dictionary<string, int[]> groups = _numbersByName.ToDictionary(static each => each.Key, static each => each.Value.ToArray());
        return [.. _references.Select(reference => reference switch
        {
            { Target.Name: { } name } when groups.TryGetValue(name, out int[]? named) => named,
            RecursionTestNode { IsBare: true, Target.Number: 0 } => [],
            { Target.Name: { } name } and not RecursionTestNode { IsBare: true } =>
                throw _reader.Error(SyntaxError.UndefinedName(name), reference),
            { Target.Number: int number } when number <= _firstByNumber.Count => [number],
            _ => throw _reader.Error(SyntaxError.UndefinedGroup($"{reference.Target.Number}"), reference),
        })];
    }

    private void Name(string name, int start)
    {
        if (_nameByNumber.TryGetValue(Count, out string? earlier))
        {
            if (earlier != name)
            {
                throw _reader.Error(PcreError.TwoNamesForOneNumber, start);
            }

            return;
        }

        if (!_numbersByName.TryGetValue(name, out List<int>? numbers))
        {
            _numbersByName[name] = numbers = [];
        }
        else if (!context.Has(RegexpOptions.DuplicateNames) && !context.Syntax.Has(SyntaxBehaviors.DuplicateNames))
        {
            throw _reader.Error(SyntaxError.DuplicateName(name), start);
        }

        numbers.Add(Count);
        _nameByNumber[Count] = name;
    }
}
