using System.Runtime.InteropServices;
using RubyRegex.Api;
using RubyRegex.Engine.Matching;

namespace RubyRegex;

/// <summary>What a <see cref="CalloutHandler"/> can see: its callout, and the state of the search. Positions count code units.</summary>
public readonly ref struct CalloutContext
{
    private readonly CalloutSite _site;
    private readonly BoundCallout _callout;
    private readonly bool _isChars;

    internal CalloutContext(Regexp regexp, BoundCallout callout, CalloutData data, CalloutSite site, bool isChars)
    {
        Regexp = regexp;
        Data = data;
        _callout = callout;
        _site = site;
        _isChars = isChars;
    }

    /// <summary>The regexp that is searching. A handler may use it again.</summary>
    public Regexp Regexp { get; }

    /// <summary>The object given to <see cref="Regexp.WithCalloutState"/>: Oniguruma's user data.</summary>
    public object? State => Regexp.CalloutState;

    /// <summary>The slots of this search's callouts.</summary>
    public CalloutData Data { get; }

    /// <summary>The callout's place among those of the pattern, from 1.</summary>
    public int Number => _site.Number;

    /// <summary>The name, or <see langword="null"/> for a callout of contents.</summary>
    public string? Name => _callout.Node.Name;

    /// <summary>The text of <c>(?{text})</c> or <c>(?C"text")</c>; <see langword="null"/> for a callout by name or by code.</summary>
    public string? Contents => _callout.Node.Contents;

    /// <summary>The number in PCRE's <c>(?C1)</c>: 255 for an automatic callout, and 0 for any that has none.</summary>
    public int Code => _callout.Node.Code;

    /// <summary>Where what follows the callout begins in the pattern, in code units of its source.</summary>
    public int PatternOffset => _callout.Node.Span.End;

    /// <summary>The tag, if there is one.</summary>
    public string? Tag => _callout.Node.Tag;

    /// <summary>A value for each parameter, with the defaults filled in.</summary>
    public IReadOnlyList<object> Arguments => _callout.Arguments;

    /// <summary>How many of the <see cref="Arguments"/> the pattern gave.</summary>
    public int PassedArgumentCount => _callout.Node.Arguments.Length;

    /// <summary>Whether the matcher is backtracking past the callout.</summary>
    public bool IsRetraction => _site.IsRetraction;

    /// <summary>The subject, when it is chars; otherwise empty.</summary>
    public ReadOnlySpan<char> Chars => _isChars ? MemoryMarshal.Cast<byte, char>(_site.Text) : default;

    /// <summary>The subject, when it is bytes; otherwise empty.</summary>
    public ReadOnlySpan<byte> Bytes => _isChars ? default : _site.Text;

    /// <summary>Where the matcher is.</summary>
    public int Position => _site.Position;

    /// <summary>Where the current attempt began.</summary>
    public int AttemptStart => _site.AttemptStart;

    /// <summary>The position past which nothing may be consumed.</summary>
    public int Limit => Math.Min(_site.Limit, _isChars ? Chars.Length : Bytes.Length);

    /// <summary>How often the current attempt has backtracked.</summary>
    public long RetryCount => _site.Retries;

    /// <summary>The entries on the backtracking stack.</summary>
    public int StackFrames => _site.StackFrames;

    /// <summary>The bytes of the backtracking stack that are in use.</summary>
    public long StackBytes => _site.StackBytes;

    /// <summary>What a group from 1 on has captured so far; <see langword="null"/> if it is unset or still open.</summary>
    /// <exception cref="RegexpIndexException">There is no such group.</exception>
    public MatchRange? Capture(GroupKey group)
    {
        ReadOnlySpan<int> offsets = _site.Offsets;
        int number = group.Name is null ? group.Number : Regexp.Pattern.Names.Resolve(group.Name, offsets.Slice(2));
        if (number < 1 || number > Regexp.GroupCount)
        {
            throw RegexpIndexException.NoGroup(number);
        }

        (int start, int end) = (offsets[2 * number], offsets[(2 * number) + 1]);
        return end < 0 ? null : new(start, end - start);
    }
}
