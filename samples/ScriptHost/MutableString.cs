using System.Text;
using RubyRegex;

namespace ScriptHost;

/// <summary>A string as a Ruby runtime holds it: a buffer of UTF-8 that changes in place, and is searched without a copy.</summary>
internal sealed class MutableString
{
    private byte[] _buffer = [];
    private int _length;

    private Span<byte> Bytes => _buffer.AsSpan(0, _length);

    public void Replace(string text)
    {
        _length = 0;
        Append(text);
    }

    public void Append(string text)
    {
        int needed = _length + Encoding.UTF8.GetByteCount(text);
        if (needed > _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * needed);
        }

        _length += Encoding.UTF8.GetBytes(text, _buffer.AsSpan(_length));
    }

    /// <summary>Takes a match off the front, if there is one there.</summary>
    public void DeletePrefix(Regexp regexp)
    {
        Span<MatchRange> match = stackalloc MatchRange[1];
        if (regexp.TryMatchAt(Bytes, 0, match))
        {
            int end = match[0].Index + match[0].Length;
            Bytes[end..].CopyTo(Bytes);
            _length -= end;
        }
    }

    /// <summary>Overwrites with asterisks the first group of every match, or all of the match if that group took no part.</summary>
    public void Mask(Regexp regexp)
    {
        Span<MatchRange> groups = stackalloc MatchRange[2];
        for (int start = 0; start < _length && regexp.TrySearch(Bytes, start, groups);)
        {
            MatchRange secret = groups[1].Index < 0 ? groups[0] : groups[1];
            Bytes.Slice(secret.Index, secret.Length).Fill((byte)'*');
            start = groups[0].Index + Math.Max(groups[0].Length, 1);
        }
    }

    public override string ToString() => Encoding.UTF8.GetString(Bytes);
}
