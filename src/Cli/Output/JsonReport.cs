using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace RubyRegex.Cli;

/// <summary>Prints a line of JSON for each match, with its groups and their offsets from the start of the file.</summary>
internal sealed class JsonReport(StandardOutput output, Regexp regexp) : Report
{
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly string?[] _names = GroupNaming.NamesByNumber(regexp);
    private readonly ArrayBufferWriter<byte> _record = new();
    private FilePosition _position = null!;

    public override bool NeedsMatches => true;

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
        foreach (int[] match in lines.Matches)
        {
            WriteRecord(lines.Block, match[0], lines.Block.Text.Span[match[0]..Math.Max(match[0], match[1])], match);
        }

        // An inverted search selects lines that have no match.
        if (lines.Matches.Count == 0)
        {
            foreach (Range line in lines.Content.Split((byte)'\n'))
            {
                WriteRecord(lines.Block, lines.Start + line.Start.Value, lines.Content[line], offsets: []);
            }
        }

        return true;
    }

    private void WriteRecord(TextBlock block, int start, ReadOnlySpan<byte> text, int[] offsets)
    {
        using Utf8JsonWriter json = BeginRecord();
        json.WriteNumber("line", LineAt(block, start));
        json.WriteString("text", Encoding.UTF8.GetString(text));
        json.WriteStartArray("groups");
        for (int group = 0; 2 * group < offsets.Length; group++)
        {
            WriteGroup(json, block, group, offsets[2 * group], offsets[(2 * group) + 1]);
        }

        json.WriteEndArray();
        EndRecord(json);
    }

    private void WriteGroup(Utf8JsonWriter json, TextBlock block, int group, int start, int end)
    {
        json.WriteStartObject();
        json.WriteNumber("number", group);
        json.WriteString("name", _names[group]);
        json.WriteString("text", start < 0 ? null : Encoding.UTF8.GetString(block.Text.Span[start..Math.Max(start, end)]));
        if (start >= 0)
        {
            (long Characters, long Bytes) from = _position.MoveTo(block, start), to = _position.MoveTo(block, end);
            json.WriteNumber("char_start", from.Characters);
            json.WriteNumber("char_end", to.Characters);
            json.WriteNumber("byte_start", from.Bytes);
            json.WriteNumber("byte_end", to.Bytes);
        }

        json.WriteEndObject();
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
