using System.IO.Enumeration;

namespace RubyRegex.Cli;

/// <summary>Finds the wanted files of a folder at any depth, in order of name. Trouble with an entry does not stop the walk.</summary>
/// <remarks>
/// It follows no link, since links can form cycles. It passes over pipes, sockets and devices, where opening can block for ever.
/// Each entry is looked at only when its turn comes, because the tree can change meanwhile.
/// </remarks>
internal sealed class FolderWalk(FileFilter filter, Action<string, Exception> complain)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public IEnumerable<Source> Files(string root)
    {
        Stack<Entry> pending = [];
        Enter(root, () => filter.Prefixes(root), pending);
        while (pending.TryPop(out Entry? next))
        {
            switch (StatusOf(next))
            {
                case { Kind: FileKind.Folder }:
                    Enter(next.Path, () => Array.ConvertAll(next.GlobPaths, path => $"{path}/"), pending);
                    break;
                case { Kind: FileKind.Regular } status:
                    yield return new Source(next.Path, status, IsNamed: false);
                    break;
            }
        }
    }

    private void Enter(string folder, Func<string[]> findPrefixes, Stack<Entry> pending)
    {
        try
        {
            string[] prefixes = findPrefixes();
            var entries = new FileSystemEnumerable<FolderEntry>(
                Platform.Current.Resolve(folder),
                (ref entry) => new(entry.FileName.ToString(), entry.IsDirectory, entry.FileName is ['.', ..] || entry.IsHidden),
                Everything);
            string? last = null;
            foreach (FolderEntry entry in entries.OrderByDescending(entry => entry.Name, StringComparer.Ordinal))
            {
                string[] globPaths = Array.ConvertAll(prefixes, prefix => prefix + entry.Name);
                if (filter.Admits(entry, globPaths))
                {
                    pending.Push(new(Path.Join(folder, entry.Name), globPaths, IsRepeat: entry.Name == last));
                    last = entry.Name;
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            complain(folder, error);
        }
    }

    // .NET lists a name that is not UTF-8 with U+FFFD in it. Under that name there is either no file, or one that is listed anyway.
    private FileStatus? StatusOf(Entry entry)
    {
        try
        {
            return entry.IsRepeat ? throw new FileNotFoundException() : Platform.Current.StatusOf(entry.Path, followsLinks: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            bool isMisspelt = error is FileNotFoundException && Path.GetFileName(entry.Path).Contains('\uFFFD');
            complain(entry.Path, isMisspelt ? Source.UnreadableName() : error);
            return null;
        }
    }

    private sealed record Entry(string Path, string[] GlobPaths, bool IsRepeat);
}
