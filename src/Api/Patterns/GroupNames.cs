using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>Finds a pattern's groups by name.</summary>
internal sealed class GroupNames(GroupName[] names)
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
            _byName ??= All.ToDictionary(static each => each.Name, static each => each.Groups, StringComparer.Ordinal);
            return _byName.TryGetValue(name, out int[]? groups) ? groups : null;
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

    /// <summary>The group that a name stands for in a match: the last of its groups that took part, or else the last.</summary>
    /// <param name="name">The name.</param>
    /// <param name="captures">The start and end of each group from group 1 on.</param>
    public int Resolve(string name, ReadOnlySpan<int> captures) =>
        Choose(Find(Require.NotNull(name)) ?? throw RegexpIndexException.NoGroup(name), captures);

    /// <inheritdoc cref="Resolve" path="/summary"/>
    public static int Choose(int[] groups, ReadOnlySpan<int> captures)
    {
        for (int i = groups.Length - 1; i >= 0; i--)
        {
            if (captures[(2 * groups[i]) - 1] >= 0)
            {
                return groups[i];
            }
        }

        return groups[groups.Length - 1];
    }
}
