namespace RubyRegex.Syntax;

/// <summary>A pattern's capture groups, by their ordinals, and the references to them, as the parser meets them.</summary>
internal sealed class GroupTable
{
    private List<CaptureGroupNode?>? _groups;
    private Dictionary<string, List<int>>? _ordinalsByName;
    private List<Mention>? _mentions;

    /// <summary>How many groups have opened.</summary>
    public int Count => _groups?.Count ?? 0;

    public bool HasNames => _ordinalsByName is not null;

    public int MentionCount => _mentions?.Count ?? 0;

    /// <summary>The ordinals of the groups written <c>(?@…)</c>, a bit each.</summary>
    public uint HistoryMask;

    /// <summary>A group that has closed.</summary>
    public CaptureGroupNode this[int ordinal] => _groups![ordinal - 1]!;

    /// <summary>Opens the next group and gives its ordinal.</summary>
    public int Open(string? name)
    {
        (_groups ??= []).Add(null);
        if (name is not null)
        {
            if (!(_ordinalsByName ??= []).TryGetValue(name, out List<int>? ordinals))
            {
                _ordinalsByName[name] = ordinals = [];
            }

            ordinals.Add(Count);
        }

        return Count;
    }

    public CaptureGroupNode Close(CaptureGroupNode group) => _groups![group.Ordinal - 1] = group;

    public bool HasClosed(int ordinal) => ordinal >= 1 && ordinal <= Count && _groups![ordinal - 1] is not null;

    public bool IsDefined(string name) => OrdinalsOf(name) is not null;

    public List<int>? OrdinalsOf(string name) => _ordinalsByName?.TryGetValue(name, out List<int>? ordinals) == true ? ordinals : null;

    /// <summary>Makes the target of the next reference, whose node must then be given to <see cref="Enter"/>.</summary>
    public GroupReference Refer(WrittenName written, string? name, int number)
    {
        (_mentions ??= []).Add(new(written, name is null ? 0 : OrdinalsOf(name)?.Count ?? 0));
        return new(_mentions.Count - 1, name, number, written.Level);
    }

    public TNode Enter<TNode>(TNode node)
        where TNode : ReferenceNode
    {
        _mentions![node.Target.Index].Node = node;
        return node;
    }

    public Mention MentionAt(int index) => _mentions![index];

    /// <summary>A reference, with how it was written and how many groups had its name at that point.</summary>
    public sealed record Mention(WrittenName Written, int NamesakeCount)
    {
        public ReferenceNode Node = null!;
    }
}
