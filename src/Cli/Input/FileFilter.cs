namespace RubyRegex.Cli;

/// <summary>Which entries of a folder are wanted.</summary>
/// <remarks>
/// An exclusion always wins. In ripgrep <c>!*.min.js</c> does nothing before <c>*.js</c>, which nobody who writes it can mean.
/// </remarks>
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

        string[] spellings = ["", folder, FromCurrentFolder(folder)];
        return [.. spellings.Select(Prefix).Distinct()];

        static string Prefix(string path) => string.Concat(
            path.Split(['/', Path.DirectorySeparatorChar]).Where(part => part is not ("" or ".")).Select(part => $"{part}/"));
    }

    public bool Admits(FolderEntry entry, string[] paths)
    {
        Glob[] matching = Array.FindAll(globs, glob => glob.Matches(paths, entry.IsFolder));
        return !matching.Any(glob => glob.IsExclusion) && (matching.Length > 0 || entry.IsFolder || !_hasInclusions)
            && (includesHidden || !entry.IsHidden || matching.Any(glob => glob.SpellsOutDot(paths)));
    }

    private static string FromCurrentFolder(string folder)
    {
        try
        {
            return Path.GetRelativePath(".", folder);
        }
        catch (IOException)
        {
            // The current folder has been deleted.
            return folder;
        }
    }
}

internal sealed record FolderEntry(string Name, bool IsFolder, bool IsHidden);
