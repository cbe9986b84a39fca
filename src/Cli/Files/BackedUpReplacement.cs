namespace RubyRegex.Cli;

/// <summary>Replaces a file by Windows' own call, which alone keeps its access list, streams and time of creation.</summary>
/// <remarks>The call takes several steps, and can fail after it has taken the original away. Given no backup, it deletes that.</remarks>
internal static class BackedUpReplacement
{
    /// <param name="successor">The new contents.</param>
    /// <param name="original">The file that gets them.</param>
    /// <param name="replace"><see cref="File.Replace(string, string, string)"/>.</param>
    public static void Run(string successor, string original, Action<string, string, string> replace)
    {
        string backup = $"{successor}.old";
        try
        {
            replace(successor, original, backup);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Restore(backup, original);
            throw new IOException($"not rewritten, since it cannot be replaced: {Messages.Describe(error)}", error);
        }

        try
        {
            File.Delete(backup);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Messages.Write($"{original}: rewritten, but its old contents stay in {backup}: {Messages.Describe(error)}");
        }
    }

    private static void Restore(string backup, string original)
    {
        try
        {
            if (File.Exists(backup))
            {
                File.Move(backup, original);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"not rewritten, and now named {backup}, since it cannot be moved back: {Messages.Describe(error)}", error);
        }
    }
}
