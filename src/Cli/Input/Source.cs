namespace RubyRegex.Cli;

/// <summary>An input that is not open yet.</summary>
/// <param name="Path">As the user would write it.</param>
/// <param name="Status">What was there a moment ago.</param>
/// <param name="IsNamed">Whether the command line names it, rather than its folder.</param>
internal sealed record Source(string Path, FileStatus Status, bool IsNamed)
{
    public const string StandardInput = "-";

    public static string NameOf(string path) => path == StandardInput ? "(standard input)" : path;

    public static IOException UnreadableName() => new("skipped, since its name is not UTF-8");

    public static Source Named(string path) => new(
        path,
        path == StandardInput ? Platform.Current.StatusOf(Platform.Current.HandleOf(StandardFile.Input))
        : RawArguments.IsText(path) ? Platform.Current.StatusOf(path, followsLinks: true)
        : throw UnreadableName(),
        IsNamed: true);

    public InputFile Open()
    {
        var file = new InputFile(
            NameOf(Path), Path == StandardInput ? Platform.Current.HandleOf(StandardFile.Input) : Platform.Current.OpenToRead(Path));

        // Otherwise a link that took the place of a folder's file just now would lead the command out of the folder.
        if (IsNamed || file.Status.Id == Status.Id)
        {
            return file;
        }

        file.Dispose();
        throw new IOException("skipped, since another program has just replaced it");
    }
}
