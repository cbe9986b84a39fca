namespace RubyRegex.Cli;

/// <summary>Which entries of a folder are wanted. Of the globs that match an entry, the last decides.</summary>
internal sealed class FileFilter(Glob[] globs, bool includesHidden)
{
    private readonly bool _hasInclusions = globs.Any(glob => !glob.IsExclusion);

    /// <summary>The beginnings for the paths that globs see: one from the named folder, and one from the current folder.</summary>
    public string[] Prefixes(string folder)
    {
        if (globs is [])
        {
            return [];
        }

        string[] spellings = ["", folder, Path.GetRelativePath(".", folder)];
        return [.. spellings.Select(Prefix).Distinct()];

        static string Prefix(string path) => string.Concat(
            path.Split(['/', Path.DirectorySeparatorChar]).Where(part => part is not ("" or ".")).Select(part => $"{part}/"));
    }

    public bool Admits(FolderEntry entry, string[] paths) =>
        Array.FindLast(globs, glob => glob.Matches(entry.Name, paths, entry.IsFolder)) is { } glob
            ? !glob.IsExclusion && (includesHidden || !entry.IsHidden || glob.SpellsOutDot)
            : (entry.IsFolder || !_hasInclusions) && (includesHidden || !entry.IsHidden);
}

internal sealed record FolderEntry(string Name, bool IsFolder, bool IsHidden);
