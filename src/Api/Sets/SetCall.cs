using System.Runtime.CompilerServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>One call of a set: its text and its deadline, under which it rents the members' searchers.</summary>
internal ref struct SetCall<TUnit>
{
    public readonly TextView<TUnit> Text;

    /// <summary>The string or <see cref="ByteString"/> that holds the text; none for a span.</summary>
    public readonly Subject<TUnit> Owner;

    public readonly Deadline Deadline;

    private readonly SetLimits _limits;
    private bool? _isAscii;

    public SetCall(ReadOnlySpan<TUnit> text, SetLimits limits)
        : this(TextView.Of(text), default, limits)
    {
    }

    public SetCall(Subject<TUnit> text, SetLimits limits)
        : this(text.View, text, limits)
    {
        if (text.Bytes is { } bytes)
        {
            EncodingRules.RequireValid(bytes);
        }
    }

    private SetCall(TextView<TUnit> text, Subject<TUnit> owner, SetLimits limits)
    {
        Text = text;
        (Owner, Deadline, _limits) = (owner, limits.Start(), limits);
    }

    /// <summary>Whether the text is chars or UTF-8.</summary>
    public readonly bool IsUnicode => typeof(TUnit) == typeof(char) || Text.Encoding == RubyEncoding.Utf8;

    public bool IsAscii => _isAscii ??= Owner.IsNone ? Spans.IsAscii(Text.Units) : Owner.IsAscii;

    public readonly void CheckLimits() => _limits.Check(in Deadline);

    /// <summary>The deadline of a member's work that begins now.</summary>
    public readonly Deadline DeadlineOf(Regexp regexp) => regexp.Limits.Within(in Deadline).Deadline;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Searcher<TUnit> Rent(Regexp regexp) =>
        Deadline.Timestamp == 0 && IsUnicode && regexp.UnicodeProgram is { } program ? regexp.Rent<TUnit>(program) : FindAndRent(regexp);

    private Searcher<TUnit> FindAndRent(Regexp regexp)
    {
        CallLimits limits = regexp.Limits.Within(in Deadline);
        CompiledPattern program = (IsUnicode ? regexp.UnicodeProgram ?? regexp.FindUnicodeProgram(limits.Deadline) : null)
            ?? regexp.Pattern.ProgramFor(Text.Encoding, IsAscii, limits.Deadline);
        return regexp.WithCallouts(program.Rent<TUnit>(in limits));
    }
}
