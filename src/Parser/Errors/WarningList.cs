using System.Text;

namespace RubyRegex.Syntax;

/// <summary>Gathers the warnings that a verbose Ruby prints about a pattern.</summary>
internal sealed class WarningList(PatternReader reader)
{
    // Ruby adds the pattern only if its message buffer could hold it with every byte escaped.
    private const int MessageCapacity = 256;
    private const int EscapedByteWidth = 4;

    private readonly List<PatternWarning> _warnings = [];

    /// <summary>Whether a class has been reported for a duplicated range, which happens once in a pattern.</summary>
    public bool HasDuplicatedRange { get; private set; }

    public void Add(string warning, SourceSpan span)
    {
        int room = ((MessageCapacity - warning.Length - 1) / EscapedByteWidth) - 1;
        bool fits = reader.Length <= room && reader.Bytes(0, reader.Length).Length <= room;
        _warnings.Add(new(fits ? $"{warning}: /{Pattern()}/" : warning, span));
    }

    public void AddDuplicatedRange(SourceSpan span)
    {
        HasDuplicatedRange = true;
        Add("character class has duplicated range", span);
    }

    public PatternWarning[] ToArray() => [.. _warnings];

    // Unlike an error, a warning shows the pattern after Ruby has rewritten its escapes and dropped its comments.
    private string Pattern()
    {
        var pattern = new StringBuilder();
        bool isEscaped = false;
        foreach (char character in reader.Text(0, reader.Length))
        {
            pattern.Append(character switch
            {
                '/' when !isEscaped => @"\/",
                < ' ' or '\x7F' when !isEscaped => $@"\x{(int)character:x2}",
                > '\x7F' when !isEscaped && reader.Encoding == RubyEncoding.Binary => $@"\x{(int)character:x2}",
                _ => character.ToString(),
            });
            isEscaped = character == '\\' && !isEscaped;
        }

        return pattern.ToString();
    }
}

/// <summary>A warning in Ruby's words, and the part of the source that it is about.</summary>
internal sealed record PatternWarning(string Message, SourceSpan Span);
