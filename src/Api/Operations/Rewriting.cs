using System.Buffers;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Copies a text to a caller's buffer, with a template in the place of each match. Pass it by reference.</summary>
internal ref struct Rewriting<TUnit>
{
    private readonly ReadOnlySpan<TUnit> _text, _template;
    private TextOutput<TUnit> _output;
    private CopyMeter _copies;

    // The template as it was last read, and for which regexp.
    private Template<TUnit>? _parsed;
    private Regexp? _parsedFor;

    public Rewriting(ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> template, IBufferWriter<TUnit> destination, CopyMeter copies)
    {
        _text = text;
        _template = template;
        _output = new(destination);
        _copies = copies;
    }

    /// <summary>How far the text has been copied or replaced.</summary>
    public int Copied { get; set; }

    /// <summary>How many replacements have been made.</summary>
    public int Count { get; private set; }

    public readonly long Written => _output.Length;

    /// <summary>Whether the searches for a template must find groups.</summary>
    public static Wanted WantedFor(Regexp[] regexps, ReadOnlySpan<TUnit> template) =>
        regexps is [var only] ? WantedFor(only, template) : TextView.Of(template).IndexOf('\\', 0) < 0 ? Wanted.Bounds : Wanted.Groups;

    /// <summary>Replaces the matches of one regexp, as <c>gsub</c> does.</summary>
    public static int All(Regexp regexp, ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> template, IBufferWriter<TUnit> destination)
    {
        using Searcher<TUnit> searcher = regexp.RentFor(text);
        var scan = new MatchScan<TUnit>(searcher, text, WantedFor(regexp, template));
        var rewriting = new Rewriting<TUnit>(
            text, template, destination, CopyMeter.For(searcher.Budget.Deadline, searcher.Budget.StackLimit, text));
        while (scan.MoveNext())
        {
            ReadOnlySpan<int> offsets = scan.Offsets;
            if (offsets[0] < scan.Origin)
            {
                Require.ThrowNegativeSize();
            }

            rewriting.Replace(regexp, offsets);
            if (offsets[1] > offsets[0])
            {
                scan.ResumeAt(offsets[1]);
            }
        }

        rewriting.Finish(text.Length);
        return rewriting.Count;
    }

    /// <summary>Replaces the matches of all the rules of a set.</summary>
    public static int All(RuleScans rules, ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> template, IBufferWriter<TUnit> destination)
    {
        var call = new SetCall<TUnit>(text, rules.Limits);
        var rewriting = new Rewriting<TUnit>(text, template, destination, CopyMeter.For(call.Deadline, rules.Limits.StackLimit, text));
        RuleScan<TUnit>? scan = null;
        try
        {
            scan = rules.Begin(ref call, WantedFor(rules.Regexps, template), isWhole: true);
            while (scan.MoveNext(ref call, in Arrival.Whole))
            {
                rewriting.Replace(scan);
            }

            rewriting.Finish(text.Length);
            return rewriting.Count;
        }
        catch (RegexpTimeoutException error)
        {
            rules.NameRule(error, in call);
            throw;
        }
        finally
        {
            if (scan is not null)
            {
                rules.Return(scan);
            }
        }
    }

    /// <summary>Replaces the current match of a scan. As in <c>gsub</c>, a rule's match must not begin inside its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(RuleScan<TUnit> scan)
    {
        if (scan.ReachesBack)
        {
            Require.ThrowNegativeSize();
        }

        Replace(scan.Regexp, scan.Offsets);
    }

    /// <summary>Replaces a match. One that begins inside the last only makes that replacement cover more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replace(Regexp regexp, scoped ReadOnlySpan<int> offsets)
    {
        if (offsets[0] >= Copied)
        {
            if ((object)regexp != _parsedFor)
            {
                (_parsed, _parsedFor) = (Template.Of(regexp, _template), regexp);
            }

            _output.Write(_text.Slice(Copied, offsets[0] - Copied));
            if (_parsed is null)
            {
                _copies.AddFree(_template.Length);
                _output.Write(_template);
            }
            else
            {
                _parsed.WriteTo(ref _output, _text, offsets, ref _copies);
            }

            Count++;
        }

        Copied = Math.Max(Copied, offsets[1]);
    }

    /// <summary>Copies what is left before a position, and hands everything to the buffer.</summary>
    public void Finish(int end)
    {
        _output.Write(_text.Slice(Copied, end - Copied));
        _output.Flush();
    }

    private static Wanted WantedFor(Regexp regexp, ReadOnlySpan<TUnit> template) =>
        Template.Of(regexp, template)?.NeedsCaptures == true ? Wanted.Groups : Wanted.Bounds;
}
