using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Automata;

/// <summary>Builds an <see cref="Nfa"/> from the end backwards, each node in front of the state that follows it.</summary>
internal sealed class NfaBuilder
{
    // Counted loops are written out, so this bounds them. It leaves room for lists of thousands of words.
    private const int MaxStates = 100_000;

    // In the list, in the array made from that, and again in the mirror image, which is built during a search.
    private const int StateBytes = 3 * 32;

    private const Traits Irregular = Traits.ReadsCaptures | Traits.Call | Traits.Range | Traits.Keep | Traits.SearchStart | Traits.Signal;

    private readonly List<NfaState> _states = [];
    private readonly bool _reversed;

    // Only in an NFA for edits.
    private readonly CaseFolding? _folding;
    private int _work;
    private bool _failed;

    private NfaBuilder(bool reversed, CaseFolding? folding = null) => (_reversed, _folding) = (reversed, folding);

    /// <summary>The NFA of a pattern or of its mirror image; null when the pattern is not regular or too large.</summary>
    public static Nfa? Build(IrPattern pattern, bool reversed)
    {
        if (pattern.Has(Irregular) || pattern.HistoryGroups.Count > 0 || pattern.Root.Size > MaxStates)
        {
            return null;
        }

        return new NfaBuilder(reversed).BuildWhole(pattern.Root);
    }

    /// <summary>
    /// The NFA for a matcher that makes edits, and that has the text at hand to test any anchor. Null when the pattern is too large.
    /// </summary>
    public static Nfa? BuildForEdits(Node root, CaseFolding folding) =>
        root.Size > MaxStates ? null : new NfaBuilder(reversed: false, folding).BuildWhole(root);

    /// <summary><c>a{2,5}+</c> is <c>a{5}|a{2,4}(?!a)</c>.</summary>
    private static Node WithoutAtomicity(Loop run)
    {
        Node shorter = Sequence.Of(
            new Loop(run.Body, run.Min, run.Max == Node.Unbounded ? run.Max : run.Max - 1, lazy: false),
            new LookAhead(run.Body, negated: true));
        return run.Max == Node.Unbounded ? shorter : Alternation.Of(new Loop(run.Body, run.Max, run.Max, lazy: false), shorter);
    }

    private Nfa? BuildWhole(Node root)
    {
        int start = Build(root, Add(new(NfaKind.Match, 0)));
        return _failed ? null : new Nfa([.. _states], start);
    }

    private int Add(NfaState state)
    {
        BuildMeter.Reserve(StateBytes);
        _states.Add(state);
        return _states.Count - 1;
    }

    private int Build(Node node, int next)
    {
        if (_failed |= ++_work + _states.Count > 2 * MaxStates)
        {
            return next;
        }

        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(Build, node, next);
        }

        switch (node)
        {
            case Empty:
                return next;
            case Literal { Codes: var codes }:
                for (int i = 0; i < codes.Length; i++)
                {
                    next = Add(new(NfaKind.Consume, next, Set: CodePointSet.Of(codes[_reversed ? i : codes.Length - 1 - i])));
                }

                return next;
            case OneOf oneOf:
                NfaKind kind = oneOf.IsLigature && _folding is not null ? NfaKind.ConsumeLigature : NfaKind.Consume;
                return Add(new(kind, next, Set: oneOf.Set));
            case FoldedLiteral literal when _folding is not null:
                return BuildFolded(literal.Folded, _folding, next);
            case Keep when _folding is not null:
                return Add(new(NfaKind.Save, next, 0));
            case Anchor when _folding is not null:
                return Add(new(NfaKind.Assert, next, Assertion: node));
            case Sequence { Items: var items }:
                for (int i = 0; i < items.Length; i++)
                {
                    next = Build(items[_reversed ? i : items.Length - 1 - i], next);
                }

                return next;
            case Alternation { Branches: var branches }:
                int rest = Build(branches[branches.Length - 1], next);
                for (int i = branches.Length - 2; i >= 0; i--)
                {
                    rest = Add(new(NfaKind.Split, Build(branches[i], next), rest));
                }

                return rest;
            case Loop loop:
                return BuildLoop(loop, next);
            case Capture capture:
                int body = Build(capture.Body, Add(new(NfaKind.Save, next, (2 * capture.Group) + 1)));
                return Add(new(NfaKind.Save, body, 2 * capture.Group));
            case Atomic { Body: Loop { IsLazy: false, Body.SingleCharacter: not null } run } when run.Min < run.Max:
                return Build(WithoutAtomicity(run), next);
            default:
                _failed |= !Neighbours.CanDecide(node);
                return Add(new(NfaKind.Assert, next, Assertion: node));
        }
    }

    /// <summary>A state for each place in the folded text, from which one character leads on by as many places as it folds to.</summary>
    private int BuildFolded(int[] folded, CaseFolding folding, int exit)
    {
        int[] states = new int[folded.Length + 1];
        states[folded.Length] = exit;
        for (int i = folded.Length - 1; i >= 0; i--)
        {
            states[i] = Add(new(NfaKind.Consume, states[i + 1], Set: folding.Equivalents(folded[i])));
            for (int length = 2; length <= Math.Min(CaseFolding.MaxFoldLength, folded.Length - i); length++)
            {
                if (folding.SourcesOf(folded.AsSpan(i, length)) is { } sources)
                {
                    states[i] = Add(new(NfaKind.Split, states[i], Add(new(NfaKind.ConsumeLigature, states[i + length], Set: sources))));
                }
            }
        }

        return states[0];
    }

    private int BuildLoop(Loop loop, int exit)
    {
        int next = exit;
        if (loop.Max == Node.Unbounded)
        {
            next = Add(default);
            NfaState choice = Choice(loop, Iteration(loop, next, exit, isChecked: true), exit);
            _states[next] = choice;
        }

        for (int i = loop.Min; i < loop.Max && loop.Max != Node.Unbounded && !_failed; i++)
        {
            next = Add(Choice(loop, Iteration(loop, next, exit, isChecked: true), exit));
        }

        for (int i = 0; i < loop.Min && !_failed; i++)
        {
            next = Iteration(loop, next, exit, loop.ChecksRequired);
        }

        return next;
    }

    // The empty rule changes the order of matches but not the set of them, and only the set matters backwards.
    private int Iteration(Loop loop, int next, int exit, bool isChecked) => isChecked && loop.EmptyRule != EmptyRule.None && !_reversed
        ? Add(new(NfaKind.BeginIteration, Build(loop.Body, Add(new(NfaKind.EndIteration, next, exit)))))
        : Build(loop.Body, next);

    private static NfaState Choice(Loop loop, int body, int exit) =>
        loop.IsLazy ? new(NfaKind.Split, exit, body) : new(NfaKind.Split, body, exit);
}
