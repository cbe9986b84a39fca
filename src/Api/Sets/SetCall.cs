using System.Runtime.CompilerServices;
using RubyRegex.Engine.Building;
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

    /// <summary>The place of the regexp that is at work, or -1.</summary>
    public int Rule = -1;

    // Whether the regexps' own timeouts are lifted too.
    private readonly bool _isUntimed;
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
        (Owner, Deadline) = (owner, limits.Start());
    }

    /// <summary>One step of a scan. The text of a stream never counts as ASCII, since what is still to come may not be.</summary>
    public SetCall(TextView<TUnit> text, in Deadline deadline, bool? isAscii)
    {
        Text = text;
        (Deadline, _isAscii) = (deadline, isAscii);
    }

    /// <summary>A call with no text and no timeout, which only builds.</summary>
    public SetCall(SetLimits limits, CancellationToken cancellation)
    {
        Text = TextView.Of<TUnit>([]);
        (Deadline, _isUntimed) = (limits.StartUntimed(cancellation), true);
    }

    /// <summary>Whether the text is chars or UTF-8.</summary>
    public readonly bool IsUnicode => typeof(TUnit) == typeof(char) || Text.Encoding == RubyEncoding.Utf8;

    public readonly bool? KnownIsAscii => _isAscii;

    public bool IsAscii => _isAscii ??= Owner.IsNone ? Spans.IsAscii(Text.Units) : Owner.IsAscii;

    /// <summary>Puts what this thread builds for a member under that member's limits and the set's.</summary>
    public BuildScope BeginBuilding(Regexp[] regexps, int rule) =>
        BuildScope.Enter(_isUntimed ? Deadline : regexps[Rule = rule].Limits.Deadline.Within(in Deadline));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Searcher<TUnit> Rent(Regexp[] regexps, int rule) => Rent(regexps[Rule = rule]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Searcher<TUnit> Rent(Regexp regexp) =>
        Deadline.IsNever && IsUnicode && regexp.UnicodeProgram is { } program ? regexp.Rent<TUnit>(program) : FindAndRent(regexp);

    /// <summary>The limits of a member's search that begins now.</summary>
    public readonly CallLimits LimitsOf(Regexp regexp)
    {
        CallLimits limits = regexp.Limits;
        return limits with { Deadline = limits.Deadline.Within(in Deadline) };
    }

    /// <summary>Names the regexp that was at work in an exception.</summary>
    public readonly void NameRule(RegexpTimeoutException error, Regexp[] regexps)
    {
        const int ShownLength = 80;
        string source = Rule < 0 ? "" : regexps[Rule].Source;
        error.NameRule(Rule, $"/{(source.Length > ShownLength ? $"{source.Remove(ShownLength)}…" : source)}/");
    }

    private Searcher<TUnit> FindAndRent(Regexp regexp)
    {
        CallLimits limits = LimitsOf(regexp);
        if (IsUnicode && regexp.UnicodeProgram is null && !regexp.Pattern.IsKnownToDependOnAscii)
        {
            using var scope = BuildScope.Enter(limits.Deadline);
            regexp.FindUnicodeProgram();
        }

        return IsUnicode && regexp.UnicodeProgram is { } program
            ? regexp.Rent<TUnit>(program, in limits)
            : regexp.RentFor<TUnit>(Text.Encoding, IsAscii, in limits);
    }
}
