namespace RubyRegex.Cli;

/// <summary>
/// Writes files back. Each changes at most once, all at once, and neither it nor its folder is touched unless it changes.
/// </summary>
internal sealed class InPlaceRewriter(FileRewriter rewriter, ReadingSettings reading)
{
    /// <summary>The files that this command has made. A command line can lead to one again, by a link or by its folder.</summary>
    private readonly HashSet<FileId?> _made = [];

    /// <summary>Returns whether there was a match.</summary>
    public bool Rewrite(Source source)
    {
        if (source.Status.Kind != FileKind.Regular)
        {
            throw new IOException("not rewritten, since it is not a regular file");
        }

        if (_made.Contains(source.Status.Id))
        {
            return true;
        }

        using InputFile input = source.Open();
        input.RememberContents();
        FileReplacement? replacement = null;
        long unchanged = 0;
        try
        {
            bool isFound = rewriter.Rewrite(new TextFile(input, reading), Write);
            if (replacement is not null)
            {
                replacement.Commit();
                _made.Add(Platform.Current.StatusOf(source.Path, followsLinks: true).Id);
                if (input.Status.Links > 1)
                {
                    Messages.Write($"{input.Name}: rewritten under this name only; its other hard links keep the old contents");
                }
            }

            return isFound;
        }
        finally
        {
            replacement?.Dispose();
        }

        void Write(ReadOnlySpan<byte> bytes, bool isChanged)
        {
            if (isChanged && replacement is null)
            {
                replacement = new(input);
                replacement.Copy(unchanged);
            }

            replacement?.Write(bytes);
            unchanged += bytes.Length;
        }
    }
}
