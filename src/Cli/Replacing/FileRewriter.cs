using System.Buffers;
using RubyRegex.Api;

namespace RubyRegex.Cli;

/// <summary>Copies a file with every match replaced. All else stays byte for byte: encoding, byte-order mark and line ends.</summary>
internal sealed class FileRewriter : IStretchSink
{
    private readonly LineMatcher _matcher;
    private readonly Template<byte> _template;
    private readonly bool _isAcrossLines;
    private readonly ArrayBufferWriter<byte> _rewritten = new();

    /// <summary>How much of the block's decoded text has been copied or replaced; -1 before its first match.</summary>
    private int _done;

    public FileRewriter(Regexp regexp, string template, bool isAcrossLines)
    {
        (_matcher, _isAcrossLines) = (new LineMatcher(regexp, isAcrossLines), isAcrossLines);
        _template = Template.Of(regexp, Subject.Of(new ByteString(template)));
        try
        {
            // A mistake in a template shows only when it is expanded, and should show before any file is touched.
            _template.Expand(Subject.Of(new ByteString("")), new int[2 * (regexp.GroupCount + 1)]);
        }
        catch (Exception error) when (error is RegexpIndexException or FormatException)
        {
            throw new UsageException($"bad template: {error.Message}");
        }
    }

    public bool NeedsMatches => true;

    /// <summary>Returns whether there was a match. The file changes all at once or not at all.</summary>
    public bool RewriteInPlace(TextFile file)
    {
        using var replacement = new FileReplacement(file.Name);
        bool isFound = Rewrite(file, replacement.Write);
        file.Dispose();
        if (isFound)
        {
            replacement.Commit();
        }

        return isFound;
    }

    /// <summary>Returns whether there was a match. A binary file is reported and left alone.</summary>
    public bool Rewrite(TextFile file, Action<ReadOnlySpan<byte>> write)
    {
        TextBlock? block = file.Read();
        if (file.IsBinary)
        {
            Messages.Write($"{file.Name}: binary file skipped; --text replaces in it all the same");
            return false;
        }

        bool isFound = false;
        for (write(file.Mark); block is not null; block = file.Read())
        {
            if (file.IsBinary)
            {
                throw new InvalidDataException($"stopped at a NUL at or after line {block.FirstLine}; --text replaces in binary files too");
            }

            _rewritten.ResetWrittenCount();
            _done = -1;
            _matcher.Divide(block, this);
            isFound |= _done >= 0;
            write(_done < 0 ? block.Raw.Span : Finish(block, file.Format));
        }

        return isFound;
    }

    public bool Take(in Stretch stretch, bool isMatch)
    {
        if (!isMatch)
        {
            return true;
        }

        // The subject decides what \` and \' stand for.
        TextBlock block = stretch.Block;
        int origin = _isAcrossLines ? 0 : stretch.Start;
        var subject = ByteString.Wrap(_isAcrossLines ? block.Text : block.Text.Slice(origin, stretch.Content.Length), RubyEncoding.Utf8);
        foreach (int[] match in stretch.Matches)
        {
            int copied = Math.Max(_done, 0);
            _rewritten.Write(block.Decoded.Span[copied..Math.Max(copied, block.DecodedIndex(match[0]))]);
            var value =
                (ByteString)_template.Expand(Subject.Of(subject), Array.ConvertAll(match, offset => offset < 0 ? offset : offset - origin));
            WriteWithLineEnds(value.Bytes, block, match[0]);
            _done = Math.Max(copied, block.DecodedIndex(match[1]));
        }

        return true;
    }

    private void WriteWithLineEnds(ReadOnlySpan<byte> value, TextBlock block, int index)
    {
        for (int length; (length = value.IndexOf((byte)'\n')) >= 0; value = value[(length + 1)..])
        {
            _rewritten.Write(value[..length]);
            _rewritten.Write(block.LineEndAt(index));
        }

        _rewritten.Write(value);
    }

    private ReadOnlySpan<byte> Finish(TextBlock block, FileEncoding format)
    {
        if (!format.Restores(block.Decoded.Span, block.Raw.Span))
        {
            throw new InvalidDataException(
                $"not rewritten, because some of its bytes would not survive as {format.Name}; check --encoding");
        }

        _rewritten.Write(block.Decoded.Span[_done..]);
        return format.Encode(_rewritten.WrittenSpan);
    }
}
