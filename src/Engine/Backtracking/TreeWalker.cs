using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Backtracking;

/// <summary>
/// Matches a lowered pattern as it stands, so that a pattern which is used once or twice need not be optimised, planned and compiled.
/// </summary>
/// <remarks>
/// It is slow and knows only the common nodes. Once it has used up its steps, or met another node, it steps aside for good. What
/// is left to match and what has been captured are immutable lists, so a failed choice has nothing to undo.
/// </remarks>
internal sealed class TreeWalker<TUnit, TCodec>(TCodec codec, IrPattern pattern, MatchState state, int steps, bool skipsStarts)
    where TCodec : struct, ICodec<TUnit>
{
    // What a walk returns in place of a position.
    private const int Failed = -1, GaveUp = -2;

    private const int MaxDepth = 128, StepsPerSearch = 4, SkippedPerStep = 8;

    private readonly WalkLink _beforeFirst = new();
    private WalkLink _latest = null!;
    private int _steps = steps;

    // The groups of the last walk that succeeded.
    private WalkLink? _captured;

    public bool IsSpent => _steps < 0;

    /// <summary>Finds the first match that starts from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public Verdict Find(ReadOnlySpan<TUnit> text, int first, int last)
    {
        if ((_steps -= StepsPerSearch) < 0 || !codec.IsBoundary(text, first) || !StackGuard.HasRoom)
        {
            return Verdict.SteppedAside;
        }

        state.Used |= Strategies.Walker;
        last = Math.Min(last, StartsText(pattern.Root) ? 0 : text.Length - pattern.Root.MinLength);
        CodePointSet? opening = skipsStarts && first < last ? Opening() : null;
        for (int start = first; start <= last; start += start < text.Length ? codec.Read(text, start).Width : 1)
        {
            if (opening is not null && (start = Skip(text, start, last, opening)) > last)
            {
                break;
            }

            _latest = _beforeFirst;
            int end = Walk(text, start, pattern.Root, null, null, 0);
            if (end != Failed)
            {
                return end == GaveUp ? Verdict.SteppedAside : Report(start, end);
            }
        }

        return Verdict.NoMatch;
    }

    private static bool StartsText(Node root) =>
        (root is Sequence sequence ? sequence.Items[0] : root) is Anchor { Kind: AnchorKind.TextStart };

    private CodePointSet? Opening() => Lead.Of(pattern.Root) is { CanSkip: false, AllowsEnd: false } lead ? lead.First : null;

    /// <summary>Passes over ASCII characters that cannot open a match, as far as the steps last.</summary>
    private int Skip(ReadOnlySpan<TUnit> text, int start, int last, CodePointSet opening)
    {
        int position = start, end = (int)Math.Min(Math.Min(last + 1L, text.Length), start + ((long)_steps * SkippedPerStep));
        while (position < end && Unit.Value(text[position]) is < CodePoint.AsciiLimit and int code && !opening.Contains(code))
        {
            position++;
        }

        _steps -= (position - start) / SkippedPerStep;
        return position;
    }

    private WalkLink Link(Node node, int done, int since, WalkLink? next)
    {
        WalkLink link = _latest = _latest.Spare ??= new();
        (link.Node, link.Done, link.Since, link.Next) = (node, done, since, next);
        return link;
    }

    private Verdict Report(int start, int end)
    {
        int[] slots = state.Slots;
        for (int i = 2; i < slots.Length; i++)
        {
            slots[i] = -1;
        }

        for (WalkLink? captured = _captured; captured is not null; captured = captured.Next)
        {
            int slot = 2 * ((Capture)captured.Node).Group;
            if (slots[slot] < 0)
            {
                (slots[slot], slots[slot + 1]) = (captured.Since, captured.Done);
            }
        }

        (slots[0], slots[1], state.AttemptStart, state.LogLength) = (start, end, start, 0);
        return Verdict.Match;
    }

    /// <summary>Matches a node, if there is one, and then the rest. Recurses only where there is a choice to come back to.</summary>
    private int Walk(ReadOnlySpan<TUnit> text, int position, Node? node, WalkLink? rest, WalkLink? captured, int depth)
    {
        while (position >= 0)
        {
            if (--_steps < 0 || depth > MaxDepth)
            {
                return GaveUp;
            }

            int done = 0, since = position, end;
            if (node is null)
            {
                if (rest is null)
                {
                    _captured = captured;
                    return position;
                }

                (node, done, since, rest) = (rest.Node, rest.Done, rest.Since, rest.Next);
            }

            Node current = node;
            node = null;
            switch (current)
            {
                case Sequence { Items: var items }:
                    for (; position >= 0 && done < items.Length - 1 && items[done] is Literal or OneOf or Anchor; done++, _steps--)
                    {
                        position = Pass(text, position, items[done]);
                    }

                    node = items[done];
                    rest = position >= 0 && done < items.Length - 1 ? Link(current, done + 1, position, rest) : rest;
                    break;
                case Capture capture when done == 0:
                    (node, rest) = (capture.Body, Link(capture, 1, position, rest));
                    break;
                case Capture capture:
                    captured = Link(capture, position, since, captured);
                    break;
                case Alternation { Branches: var branches }:
                    for (; done < branches.Length - 1; done++)
                    {
                        if ((end = Walk(text, position, branches[done], rest, captured, depth + 1)) != Failed)
                        {
                            return end;
                        }
                    }

                    node = branches[done];
                    break;
                case Loop { IsLazy: false, Body: OneOf or Literal { MaxLength: 1 } } run:
                    return WalkRun(text, position, run, rest, captured, depth + 1);
                case Loop loop:
                    bool endsEmpty = done > 0 && position == since && loop.EmptyRule == EmptyRule.Position
                        && (done > loop.Min || loop.ChecksRequired);
                    if (endsEmpty || done == loop.Max)
                    {
                        break;
                    }

                    WalkLink again = Link(loop, done + 1, position, rest);
                    (Node? preferred, WalkLink? then) = loop.IsLazy ? (null, rest) : (loop.Body, again);
                    if (done >= loop.Min && (end = Walk(text, position, preferred, then, captured, depth + 1)) != Failed)
                    {
                        return end;
                    }

                    if (done < loop.Min || loop.IsLazy)
                    {
                        (node, rest) = (loop.Body, again);
                    }

                    break;
                case Atomic or LookAhead or LookBehind { IsVariable: false }:
                    position = WalkOnce(text, position, (Wrapper)current, ref captured, depth + 1);
                    break;
                default:
                    position = Pass(text, position, current);
                    break;
            }
        }

        return position;
    }

    /// <summary>A greedy loop over one character, which gives characters back without recursing for each.</summary>
    private int WalkRun(ReadOnlySpan<TUnit> text, int position, Loop run, WalkLink? rest, WalkLink? captured, int depth)
    {
        int count = 0;
        for (; count < run.Max && Pass(text, position, run.Body) is >= 0 and int next; count++, position = next)
        {
            if (--_steps < 0)
            {
                return GaveUp;
            }
        }

        int end = Failed;
        for (; count >= run.Min && (end = Walk(text, position, null, rest, captured, depth)) == Failed && count > run.Min; count--)
        {
            position -= codec.ReadBefore(text, position).Width;
        }

        return end;
    }

    /// <summary>An atomic group or a look-around: only the first way in which the body matches counts.</summary>
    private int WalkOnce(ReadOnlySpan<TUnit> text, int position, Wrapper group, ref WalkLink? captured, int depth)
    {
        int distance = group is LookBehind behind ? behind.MinDistance : 0;
        _steps -= Math.Min(distance, position);
        int from = distance == 0 ? position : _steps < 0 ? GaveUp : Assertions<TUnit, TCodec>.StepBack(codec, text, position, distance);
        int end = Walk(text, from, group.Body, null, captured, depth);
        if (end != GaveUp && group is LookAhead { IsNegated: true } or LookBehind { IsNegated: true })
        {
            return end == Failed ? position : Failed;
        }

        captured = _captured;
        return end < 0 || group is Atomic ? end : position;
    }

    /// <summary>The position after a node that has no children.</summary>
    private int Pass(ReadOnlySpan<TUnit> text, int position, Node leaf)
    {
        switch (leaf)
        {
            case Literal literal:
                foreach (int code in literal.Codes)
                {
                    if (position == text.Length || codec.Read(text, position) is var character && character.Code != code)
                    {
                        return Failed;
                    }

                    position += character.Width;
                }

                return position;
            case OneOf { Set: var set }:
                return position < text.Length && codec.Read(text, position) is var next && set.Contains(next.Code)
                    ? position + next.Width
                    : Failed;
            case Anchor anchor:
                return Assertions<TUnit, TCodec>.Holds(codec, text, position, anchor.Kind, state) ? position : Failed;
            case WordBoundary boundary:
                bool isWordBefore = position > 0 && boundary.Word.Contains(codec.ReadBefore(text, position).Code);
                bool isWordAfter = position < text.Length && boundary.Word.Contains(codec.Read(text, position).Code);
                return WordBoundary.Holds(boundary.Kind, isWordBefore, isWordAfter) ? position : Failed;
            default:
                return leaf is Empty ? position : GaveUp;
        }
    }
}
