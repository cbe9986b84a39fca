using RubyRegex.Api;

namespace RubyRegex.Cli;

/// <summary>Takes the next bytes of a rewritten file, and whether they differ from those that they stand for.</summary>
internal delegate void RewriteSink(ReadOnlySpan<byte> bytes, bool isChanged);

/// <summary>Copies a file with every match replaced. All else stays byte for byte: encoding, byte-order mark and line ends.</summary>
internal sealed class FileRewriter
{
    private readonly LineMatcher _matcher;
    private readonly bool _isAcrossLines;
    private readonly bool _insertsOnlyAscii;

    /// <summary>The template for each <see cref="LineEnd"/>, which takes the place of its bare line feeds.</summary>
    private readonly Template<byte>[] _templates;

    /// <summary>Whether an edit in the current file depends on its encoding.</summary>
    private bool _needsEncoding;

    public FileRewriter(Regexp regexp, ByteString template, ReadingSettings reading)
    {
        (_isAcrossLines, _insertsOnlyAscii) = (reading.IsAcrossLines, template.IsAscii);
        _templates = Array.ConvertAll(["\n", "\r\n", "\r"], lineEnd => Template.Of(regexp, Subject.Of(WithLineEnd(template, lineEnd))));
        _matcher = new LineMatcher(regexp, reading, _templates[0].NeedsCaptures ? Detail.Groups : Detail.Matches);
        try
        {
            // A mistake in a template shows only when it is expanded, and should show before any file is touched.
            CopyMeter unlimited = default;
            _templates[0].Expand(Subject.Of(new ByteString("")), new int[2 * (regexp.GroupCount + 1)], ref unlimited);
        }
        catch (Exception error) when (error is RegexpIndexException or FormatException)
        {
            throw new UsageException($"bad template: {error.Message}");
        }
    }

    /// <summary>Returns whether there was a match. A binary file is reported and skipped, or else refused with an error.</summary>
    public bool Rewrite(TextFile file, RewriteSink write, bool refusesBinary = false)
    {
        const string BinarySkipped = "binary file skipped; --text replaces in it all the same";
        TextBlock? block = file.Read() ?? (_isAcrossLines ? new TextBlock(hasRawLineEnds: true) : null);
        if (file.IsBinary)
        {
            Messages.Write(refusesBinary ? throw new InvalidDataException(BinarySkipped) : $"{file.Name}: {BinarySkipped}");
            return false;
        }

        bool isFound = _needsEncoding = false;
        for (write(file.Mark, isChanged: false); block is not null; block = file.Read())
        {
            if (file.IsBinary)
            {
                throw new InvalidDataException($"stopped at a NUL at or after line {block.FirstLine}; --text replaces in binary files too");
            }

            IReadOnlyList<Stretch> hits = _matcher.Find(block);
            ReadOnlySpan<byte> bytes = hits.Count == 0 ? block.Raw.Span : Replace(block, hits, file);
            isFound |= hits.Count > 0;
            if ((_needsEncoding && file.IsEncodingInDoubt) || (isFound && file.HasFalseAscii))
            {
                throw new InvalidDataException(
                    "not rewritten, since the edit could damage a file that is not UTF-8; name its encoding with --encoding");
            }

            write(bytes, isChanged: hits.Count > 0 && !bytes.SequenceEqual(block.Raw.Span));
        }

        return isFound;
    }

    private static ByteString WithLineEnd(ByteString template, string lineEnd)
    {
        List<byte> bytes = [];
        byte previous = 0;
        foreach (byte unit in template.Bytes)
        {
            bytes.AddRange(unit == '\n' && previous != '\r' ? new ByteString(lineEnd).Bytes : [unit]);
            previous = unit;
        }

        return new([.. bytes], template.Encoding);
    }

    private ReadOnlySpan<byte> Replace(TextBlock block, IReadOnlyList<Stretch> hits, TextFile file)
    {
        ReadOnlySpan<byte> text = block.Decoded.Span;
        if (!file.Format.Restores(text, block.Raw.Span))
        {
            throw new InvalidDataException(
                $"not rewritten, since some of its bytes would not survive as {file.Format.Name}; check --encoding");
        }

        var builder = new TextBuilder<byte>([], RubyEncoding.Utf8);
        builder.Reserve(text.Length);
        Span<int> groups = new int[hits[0].OffsetsPerMatch];
        CopyMeter unlimited = default;
        int copied = 0;
        foreach (Stretch hit in hits)
        {
            // The subject decides what \` and \' stand for. It has the file's own line ends, so that copied text keeps them.
            (int origin, int end) = _isAcrossLines
                ? (0, text.Length)
                : (block.DecodedIndex(hit.Start), block.DecodedIndex(hit.Start + hit.Content.Length));
            Subject<byte> subject = Subject.Of(ByteString.Wrap(block.Decoded[origin..end], RubyEncoding.Utf8));
            for (int index = 0; index < hit.MatchCount; index++)
            {
                ReadOnlySpan<int> match = hit.Match(index);
                for (int i = 0; i < groups.Length; i++)
                {
                    groups[i] = match[i] < 0 ? match[i] : block.DecodedIndex(match[i]) - origin;
                }

                if (origin + groups[0] < copied)
                {
                    throw new InvalidDataException(@"not rewritten, since \K makes two matches overlap");
                }

                builder.Append(text[copied..(origin + groups[0])], RubyEncoding.Utf8);
                _templates[(int)block.LineEndAt(match[0])].AppendTo(ref builder, subject, groups, ref unlimited);
                copied = origin + groups[1];
                _needsEncoding = _needsEncoding || !_insertsOnlyAscii || !BlindEdits.AreSafe(block.Text.Span, match);
            }
        }

        builder.Append(text[copied..], RubyEncoding.Utf8);
        return file.Format.Encode(builder.Finish().Units);
    }
}
