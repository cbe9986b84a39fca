namespace RubyRegex.Syntax;

/// <summary>Numbers a parsed pattern's groups and resolves its references, now that it is known whether any group has a name.</summary>
internal sealed class GroupNumbering
{
    private readonly ParseContext _context;
    private readonly GroupTable _table;
    private readonly bool _namesOnly;

    // References to a shared name share their list of groups. The lists' total is bounded, since it can be quadratic.
    private Dictionary<string, int[]>? _groupsByName;
    private int _listedGroups;

    public GroupNumbering(ParseContext context)
    {
        _context = context;
        _table = context.Groups;
        _namesOnly = _table.HasNames && context.Syntax.Has(SyntaxBehaviors.NamedGroupsDisablePlainGroups) &&
            (context.PatternOptions & RegexpOptions.CaptureGroup) == 0;
        NumbersByOrdinal = _namesOnly ? new int[_table.Count + 1] : null;
        Groups = _table.Count == 0 ? [] : NumberGroups();
        Names = _table.HasNames ? CollectNames() : [];
        GroupsByReference = _table.MentionCount == 0 ? [] : new int[_table.MentionCount][];
    }

    public readonly int[]? NumbersByOrdinal;

    public readonly CaptureGroupNode[] Groups;

    public readonly GroupName[] Names;

    public readonly int[][] GroupsByReference;

    /// <summary>Whether some reference has a <see cref="LateFaultOf"/>.</summary>
    public bool HasLateFault { get; private set; }

    /// <summary>Resolves every reference, and gives the groups that are called.</summary>
    public int[] Resolve()
    {
        for (int index = 0; index < _table.MentionCount; index++)
        {
            if (_table.MentionAt(index).Node is BackreferenceNode { Target.Name: null } numbered && _namesOnly)
            {
                throw _context.Reader.Error(SyntaxError.NumberBesideNames, numbered);
            }
        }

        HashSet<int>? called = null;
        for (int index = 0; index < _table.MentionCount; index++)
        {
            GroupTable.Mention mention = _table.MentionAt(index);
            GroupsByReference[index] = mention.Node is SubexpressionCallNode ? [ResolveCall(mention)] : ResolveBackward(mention);
            if (mention.Node is SubexpressionCallNode)
            {
                (called ??= []).Add(GroupsByReference[index][0]);
            }
        }

        int[] calledGroups = called is null ? [] : [.. called];
        Array.Sort(calledGroups);
        return calledGroups;
    }

    public int[] HistoryGroups() => _table.HistoryMask == 0
        ? []
        : Array.ConvertAll(
            Array.FindAll(
                Groups, group => group.Ordinal <= PatternLimits.MaxHistoryGroup && ((_table.HistoryMask >> group.Ordinal) & 1) != 0),
            group => NumberOf(group.Ordinal));

    /// <summary>The fault of a back-reference or test that Ruby finds late, in its walk over the tree.</summary>
    public SyntaxError? LateFaultOf(ReferenceNode node) => node switch
    {
        { Target.Name: not null } or SubexpressionCallNode => null,
        GroupTestNode test when _namesOnly && (test.IsBare || !_context.Syntax.Rules.HasPlainConditions) => SyntaxError.NumberBesideNames,
        _ => node.Target.Number > _table.Count ? SyntaxError.BadBackreference : null,
    };

    private int NumberOf(int ordinal) => NumbersByOrdinal is null ? ordinal : NumbersByOrdinal[ordinal];

    private CaptureGroupNode[] NumberGroups()
    {
        var groups = new CaptureGroupNode[_table.Count];
        int count = 0;
        for (int ordinal = 1; ordinal <= _table.Count; ordinal++)
        {
            if (!_namesOnly || _table[ordinal].Name is not null)
            {
                groups[count++] = _table[ordinal];
                NumbersByOrdinal?[ordinal] = count;
            }
        }

        Array.Resize(ref groups, count);
        return groups;
    }

    private GroupName[] CollectNames()
    {
        var names = new List<GroupName>();
        foreach (CaptureGroupNode group in Groups)
        {
            if (group.Name is { } name && _table.OrdinalsOf(name) is { } ordinals && ordinals[0] == group.Ordinal)
            {
                names.Add(new(name, NumbersOf(ordinals, ordinals.Count)));
            }
        }

        return [.. names];
    }

    private int[] NumbersOf(List<int> ordinals, int count)
    {
        int[] numbers = new int[count];
        for (int index = 0; index < count; index++)
        {
            numbers[index] = NumberOf(ordinals[index]);
        }

        return numbers;
    }

    private int[] ResolveBackward(GroupTable.Mention mention)
    {
        (ReferenceNode node, GroupReference target) = (mention.Node, mention.Node.Target);
        if (target.Name is null)
        {
            HasLateFault |= LateFaultOf(node) is not null;
            return target.Number > _table.Count || NumberOf(target.Number) == 0 ? [] : [NumberOf(target.Number)];
        }

        // A name means the groups that had it when the reference was written. Ruby's conditions test only the first.
        List<int> ordinals = _table.OrdinalsOf(target.Name)!;
        int count = node is GroupTestNode && _context.Syntax.Rules.HasPlainConditions ? 1 : mention.NamesakeCount;
        if (count == 1)
        {
            return NumbersOf(ordinals, count);
        }

        if (!(_groupsByName ??= []).TryGetValue(target.Name, out int[]? groups) || groups.Length != count)
        {
            _listedGroups += count;
            _groupsByName[target.Name] = groups = _listedGroups <= PatternLimits.MaxListedGroups
                ? NumbersOf(ordinals, count)
                : throw _context.Reader.Error(SyntaxError.TooManyGroups, node);
        }

        return groups;
    }

    private int ResolveCall(GroupTable.Mention mention)
    {
        (PatternReader reader, ReferenceNode node) = (_context.Reader, mention.Node);
        if (node.Target.Name is { } name)
        {
            return _table.OrdinalsOf(name) switch
            {
                null => throw reader.Error(SyntaxError.UndefinedName(Quote()), node),
                [int ordinal] => NumberOf(ordinal),
                _ => throw reader.Error(SyntaxError.AmbiguousCall(Quote()), node),
            };
        }

        if (_namesOnly && node.Target.Number != 0)
        {
            throw reader.Error(SyntaxError.NumberBesideNames, node);
        }

        return node.Target.Number <= Groups.Length ? node.Target.Number : throw reader.Error(SyntaxError.UndefinedGroup(Quote()), node);

        string Quote() => reader.Quote(mention.Written.Start, mention.Written.End);
    }
}
