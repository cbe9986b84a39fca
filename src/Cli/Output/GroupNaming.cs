namespace RubyRegex.Cli;

internal static class GroupNaming
{
    /// <summary>Each group's name, or <see langword="null"/>, from group 0 on.</summary>
    public static string?[] NamesByNumber(Regexp regexp)
    {
        string?[] names = new string?[regexp.GroupCount + 1];
        foreach ((string name, IReadOnlyList<int> groups) in regexp.NamedCaptures)
        {
            foreach (int group in groups)
            {
                names[group] = name;
            }
        }

        return names;
    }
}
