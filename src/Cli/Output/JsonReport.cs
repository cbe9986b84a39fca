using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace RubyRegex.Cli;

/// <summary>Prints a line of JSON for each match, with its groups and their offsets from the start of the file.</summary>
internal sealed class JsonReport(StandardOutput output, Regexp[] regexps, bool showsRules) : Report
{
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly string?[][] _names = Array.ConvertAll(regexps, GroupNaming.NamesByNumber);
    private readonly ArrayBufferWriter<byte> _record = new();
    private FilePosition _position = null!;

    public override Detail Detail => Detail.Groups;

    public override bool ShowsText => true;

    public override void BeginFile(TextFile file)
    {
        base.BeginFile(file);
        _position = new FilePosition(file.Format);
    }

    public override void BeginBlock(TextBlock block)
    {
        base.BeginBlock(block);
        _position.Enter(block);
    }

    public override void EndBlock(TextBlock block) => _position.MoveTo(block, block.Text.Length);

    public override void BinaryMatch()
    {
        using Utf8JsonWriter json = BeginRecord();
        json.WriteBoolean("binary", true);
        EndRecord(json);
    }

    public override bool Select(in Stretch lines)
    {
        for (int index = 0; index < lines.MatchCount; index++)
        {
            int rule = lines.Rules.IsEmpty ? 0 : lines.Rules.Span[index];
            ReadOnlySpan<int> match = lines.Match(index)[..(2 * _names[rule].Length)];
            WriteRecord(lines.Block, match[0], lines.Block.Text.Span[match[0]..Math.Max(match[0], match[1])], match, rule);
        }

        // An inverted search selects lines that have no match.
        if (lines.MatchCount == 0)
        {
            foreach (Range line in lines.Content.Split((byte)'\n'))
            {
                WriteRecord(lines.Block, lines.Start + line.Start.Value, lines.Content[line], offsets: [], rule: 0);
            }
        }

        return true;
    }

    private static void WriteOffsets(Utf8JsonWriter json, (string Name, long? Offset) start, (string Name, long? Offset) end)
    {
        if ((start.Offset, end.Offset) is (long first, long last))
        {
            json.WriteNumber(start.Name, first);
            json.WriteNumber(end.Name, last);
        }
    }

    private void WriteRecord(TextBlock block, int start, ReadOnlySpan<byte> text, ReadOnlySpan<int> offsets, int rule)
    {
        using Utf8JsonWriter json = BeginRecord();
        json.WriteNumber("line", LineAt(block, start));
        if (showsRules && !offsets.IsEmpty)
        {
            json.WriteNumber("rule", rule + 1);
        }

        WriteText(json, text);
        json.WriteStartArray("groups");
        for (int group = 0; 2 * group < offsets.Length; group++)
        {
            WriteGroup(json, block, (group, _names[rule][group]), offsets[2 * group], offsets[(2 * group) + 1]);
        }

        json.WriteEndArray();
        EndRecord(json);
    }

    private void WriteGroup(Utf8JsonWriter json, TextBlock block, (int Number, string? Name) group, int start, int end)
    {
        json.WriteStartObject();
        json.WriteNumber("number", group.Number);
        json.WriteString("name", group.Name);
        if (start < 0)
        {
            json.WriteNull("text");
        }
        else
        {
            WriteText(json, block.Text.Span[start..Math.Max(start, end)]);
            (long? Characters, long? Bytes) from = _position.MoveTo(block, start), to = _position.MoveTo(block, end);
            WriteOffsets(json, ("char_start", from.Characters), ("char_end", to.Characters));
            WriteOffsets(json, ("byte_start", from.Bytes), ("byte_end", to.Bytes));
        }

        json.WriteEndObject();
    }

    /// <summary>Writes in pieces, because the writer refuses a very long string.</summary>
    private void WriteText(Utf8JsonWriter json, ReadOnlySpan<byte> bytes)
    {
        const int PieceLength = 1 << 20;
        ReadOnlySpan<char> text = (File.Format.IsBytes ? Encoding.Latin1 : Encoding.UTF8).GetString(bytes);
        json.WritePropertyName("text");
        for (; text.Length > PieceLength; text = text[PieceLength..])
        {
            json.WriteStringValueSegment(text[..PieceLength], isFinalSegment: false);
        }

        json.WriteStringValueSegment(text, isFinalSegment: true);
    }

    private Utf8JsonWriter BeginRecord()
    {
        _record.ResetWrittenCount();
        var json = new Utf8JsonWriter(_record, Readable);
        json.WriteStartObject();
        json.WriteString("path", File.Name);
        return json;
    }

    private void EndRecord(Utf8JsonWriter json)
    {
        json.WriteEndObject();
        json.Flush();
        output.Write(_record.WrittenSpan);
        output.Write("\n"u8);
    }
}
