using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>Finds a pattern's groups by name.</summary>
/// <param name="names">The names, in the order of their first groups.</param>
/// <param name="prefersFirst">Whether a shared name stands for the first of its groups that took part, not the last.</param>
internal sealed class GroupNames(GroupName[] names, bool prefersFirst = false)
{
    // Up to this many names, comparing each is quicker than hashing.
    private const int LinearLimit = 8;

    private Dictionary<string, int[]>? _byName;
    private Dictionary<int, string>? _byNumber;

    public static GroupNames None { get; } = new([]);

    public GroupName[] All { get; } = names;

    public IReadOnlyList<string> Names => field ??= Array.AsReadOnly(Array.ConvertAll(All, static each => each.Name));

    /// <summary>The numbers of a name's groups, ascending, or <see langword="null"/> when no group has it.</summary>
    public int[]? Find(string name)
    {
        if (All.Length > LinearLimit)
        {
            return (_byName ??= Indexed()).TryGetValue(name, out int[]? groups) ? groups : null;
        }

        foreach (GroupName each in All)
        {
            if (each.Name == name)
            {
                return each.Groups;
            }
        }

        return null;
    }

    public string? NameOf(int group)
    {
        _byNumber ??= All.SelectMany(static each => each.Groups, static (each, number) => (each.Name, Number: number))
            .ToDictionary(static each => each.Number, static each => each.Name);
        return _byNumber.TryGetValue(group, out string? name) ? name : null;
    }

    /// <summary>The group that a name stands for in a match: the one of its groups that took part, or else the last.</summary>
    /// <param name="name">The name.</param>
    /// <param name="captures">The start and end of each group from group 1 on.</param>
    public int Resolve(string name, ReadOnlySpan<int> captures) =>
        Choose(Find(Require.NotNull(name)) ?? throw RegexpIndexException.NoGroup(Subject.Of(name)), captures);

    /// <summary>The same for a name that must have the bytes of one of these, which are in some encoding.</summary>
    public int Resolve(ByteString name, RubyEncoding encoding, ReadOnlySpan<int> captures) =>
        Choose(Find(name, encoding) ?? throw RegexpIndexException.NoGroup(Subject.Of(name)), captures);

    public int[]? Find(ByteString name, RubyEncoding encoding) =>
        name.WithEncoding(encoding) is { IsValid: true } own ? Find(own.ToString()) : null;

    /// <inheritdoc cref="Resolve(string, ReadOnlySpan{int})" path="/summary"/>
    public int Choose(int[] groups, ReadOnlySpan<int> captures)
    {
        for (int i = 0; i < groups.Length; i++)
        {
            int group = groups[prefersFirst ? i : groups.Length - 1 - i];
            if (captures[(2 * group) - 1] >= 0)
            {
                return group;
            }
        }

        return groups[groups.Length - 1];
    }

    private Dictionary<string, int[]> Indexed()
    {
        Dictionary<string, int[]> byName = new(All.Length);
        Array.ForEach(All, each => byName[each.Name] = each.Groups);
        return byName;
    }
}
