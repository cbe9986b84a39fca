namespace RubyRegex.Cli;

/// <summary>The files that a command line names. Trouble with one is reported and remembered, and does not stop the rest.</summary>
internal sealed class InputSet(string[] paths, FileFilter filter, ReadingSettings reading)
{
    private readonly FileStatus? _output = RegularFile(StandardFile.Output);
    private readonly FileStatus? _errors = RegularFile(StandardFile.Error);

    public ReadingSettings Reading => reading;

    public bool HasStandardInput => paths.Contains(Source.StandardInput);

    /// <summary>Whether there can be more than one file, so that output needs their names.</summary>
    public bool IsMany => paths is not [string only] || IsFolder(Find(only, complain: (_, _) => { }));

    /// <summary>Whether the command prints from its inputs, and so must not read the file that it prints to.</summary>
    public bool FeedsOutput { get; set; }

    public bool HadTrouble { get; private set; }

    /// <summary>
    /// The named files, and those in the named folders but for the ones that the shell has made for this command's output.
    /// </summary>
    public IEnumerable<Source> Sources() =>
        from path in paths
        let named = Find(path, ReportError)
        where named is not null
        from source in IsFolder(named) ? new FolderWalk(filter, ReportError).Files(path) : [named]
        where source.IsNamed || !(IsNewFile(_output, source) || IsNewFile(_errors, source))
        select source;

    /// <summary>Does something with a source, and says whether it found a match.</summary>
    public bool Use(Source source, Func<Source, bool> use)
    {
        try
        {
            return FeedsOutput && _output is { } output && output.Id == source.Status.Id
                ? throw new IOException("skipped, since it is also the output")
                : use(source);
        }
        catch (Exception error) when (
            error is IOException or UnauthorizedAccessException or InvalidDataException or OutOfMemoryException
            || Messages.IsAboutOneSearch(error))
        {
            ReportError(source.Path, error);
            return false;
        }
    }

    private static bool IsFolder(Source? source) => source is { Status.Kind: FileKind.Folder, Path: not Source.StandardInput };

    private static bool IsNewFile(FileStatus? output, Source source) => output is { Length: 0 } status && status.Id == source.Status.Id;

    private static FileStatus? RegularFile(StandardFile file)
    {
        try
        {
            return Platform.Current.StatusOf(Platform.Current.HandleOf(file)) is { Kind: FileKind.Regular } status ? status : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static Source? Find(string path, Action<string, Exception> complain)
    {
        try
        {
            return Source.Named(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            complain(path, error);
            return null;
        }
    }

    private void ReportError(string path, Exception error)
    {
        HadTrouble = true;
        Messages.Write($"{Source.NameOf(path)}: {Messages.Describe(error)}");
    }
}
