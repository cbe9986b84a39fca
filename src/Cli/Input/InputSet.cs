using System.IO.Enumeration;

namespace RubyRegex.Cli;

/// <summary>The files that a command line names. Trouble with one is reported and remembered, and does not stop the rest.</summary>
internal sealed class InputSet(string[] paths)
{
    public const string StandardInput = "-";

    public required ReadingSettings Reading { get; init; }

    public string[] Globs { get; init; } = [];

    public bool IncludesHidden { get; init; }

    public bool HasStandardInput => paths.Contains(StandardInput);

    /// <summary>Whether there can be more than one file, so that output needs their names.</summary>
    public bool IsMany => paths.Length > 1 || Directory.Exists(paths[0]);

    public bool HadTrouble { get; private set; }

    /// <summary>The named files, and those in the named folders at any depth, in order of name.</summary>
    public IEnumerable<string> Files() =>
        paths.SelectMany(path => path != StandardInput && Directory.Exists(path) ? FilesIn(path) : [path]);

    public void Read(string path, Action<TextFile> use)
    {
        string name = path == StandardInput ? "(standard input)" : path;
        try
        {
            using Stream stream = Open(path);
            using var file = new TextFile(name, stream, Reading);
            use(file);
        }
        catch (Exception error) when (
            error is IOException or UnauthorizedAccessException or InvalidDataException || Messages.IsAboutOneSearch(error))
        {
            Complain(name, error);
        }
    }

    private static Stream Open(string path) => path switch
    {
        StandardInput => Console.OpenStandardInput(),
        "" => throw new FileNotFoundException(),
        _ => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
    };

    private IEnumerable<string> FilesIn(string root)
    {
        Stack<(string Path, bool IsFolder)> pending = new([(root, true)]);
        while (pending.TryPop(out (string Path, bool IsFolder) next))
        {
            if (!next.IsFolder)
            {
                yield return next.Path;
                continue;
            }

            foreach (FileSystemInfo entry in Entries(next.Path).Where(IsWanted)
                .OrderByDescending(entry => entry.Name, StringComparer.Ordinal))
            {
                pending.Push((Path.Join(next.Path, entry.Name), entry is DirectoryInfo));
            }
        }
    }

    private FileSystemInfo[] Entries(string folder)
    {
        // Links are not followed, since they can form cycles.
        FileAttributes skipped = FileAttributes.ReparsePoint | (IncludesHidden ? 0 : FileAttributes.Hidden);
        try
        {
            return new DirectoryInfo(folder)
                .GetFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = skipped, IgnoreInaccessible = false });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Complain(folder, error);
            return [];
        }
    }

    private bool IsWanted(FileSystemInfo entry)
    {
        bool Fits(ReadOnlySpan<char> glob) => FileSystemName.MatchesSimpleExpression(glob, entry.Name, ignoreCase: false);

        // Pipes, sockets and devices have no length, and opening one can block for ever. An empty file has nothing to find either.
        if (entry is FileInfo { Length: 0 } || Globs.Any(glob => glob is ['!', ..] && Fits(glob.AsSpan(1))))
        {
            return false;
        }

        return entry is DirectoryInfo || Globs.All(glob => glob is ['!', ..]) || Globs.Any(glob => Fits(glob));
    }

    private void Complain(string name, Exception error)
    {
        HadTrouble = true;
        Messages.Write($"{name}: {Messages.Describe(error)}");
    }
}
