using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Turns the IR into a <see cref="Program"/>. Loops and scopes have compilers of their own.</summary>
internal sealed class Compiler
{
    // From this many branches on, one table look-up beats a chain of guards.
    private const int MinDispatchedBranches = 4;

    private readonly IrPattern _pattern;
    private readonly TextFormat _format;
    private readonly bool _guards;
    private readonly bool _logsEveryGroup;
    private readonly bool _setsGroupsAtClose;
    private readonly LoopCompiler _loops;
    private readonly ScopeCompiler _scopes;
    private readonly List<(int Address, Node Callee)> _calls = [];
    private int _choiceCount;
    private long _literalLength;

    private Compiler(IrPattern pattern, TextFormat format, EngineSwitches switches, bool memoized)
    {
        (_pattern, _format, _guards, IsMemoized) = (pattern, format, switches.Allows(EngineSwitches.NoGuards), memoized);
        _logsEveryGroup = pattern.Has(Traits.LevelReference);
        _setsGroupsAtClose = pattern.SetsGroupsAtClose && pattern.Has(Traits.ReadsCaptures);
        Code = new Assembler((2 * pattern.GroupCount) + Program.CallSlotCount);
        _loops = new LoopCompiler(this);
        _scopes = new ScopeCompiler(this, switches.Allows(EngineSwitches.NoMirroring), Linearity.CanMemoize(pattern));
    }

    public Assembler Code { get; }

    public bool IsMemoized { get; }

    /// <summary>Compiles a pattern; with <paramref name="memoized"/>, to a program that visits no state twice.</summary>
    public static Program Compile(IrPattern pattern, TextFormat format, EngineSwitches switches, bool memoized)
    {
        var compiler = new Compiler(pattern, format, switches, memoized);
        bool readsCaptures = pattern.Has(Traits.ReadsCaptures);
        compiler.Compile(pattern.Root, new Context(Lead.Accept)
        {
            IsUnconditional = !readsCaptures && !memoized,
            IsLeading = compiler._guards && !readsCaptures && !memoized && !pattern.Has(Traits.Range | Traits.Signal),
        });
        compiler.Code.Emit(OpCode.Match);
        compiler.CompileSubroutines();
        return new Program
        {
            Pattern = pattern,
            Code = compiler.Code.Finish(),
            SlotCount = compiler.Code.SlotCount,
            Bounds = compiler._guards ? StartBounds.Of(pattern.Root, format) : StartBounds.None,
            StartGuard = compiler.GuardOf(Lead.Of(pattern.Root)),
            StartsLine = compiler._guards && format.IsSelfSynchronizing && Anchoring.StartsWith(pattern.Root, AnchorKind.LineStart),
            ChoiceCount = compiler._choiceCount,
            Weight = (long)compiler.Code.Address + compiler.Code.SlotCount + compiler._literalLength,
            IsMemoized = memoized,
            DecisiveGroups = memoized && readsCaptures ? Linearity.DecisiveGroups(pattern) : [],
            RejectsEmpty = memoized && pattern.Has(Traits.Signal)
                && pattern.Root.Subtree()
                    .Any(static node => node is Signal { Kind: SignalKind.RejectEmpty or SignalKind.RejectEmptyAtStart }),
        };
    }

    public void Compile(Node node, Context context)
    {
        if (!StackGuard.HasRoom)
        {
            StackGuard.Continue(Compile, node, context);
            return;
        }

        switch (node)
        {
            case Empty:
                break;
            case Sequence sequence:
                CompileSequence(sequence.Items, context);
                break;
            case Alternation alternation:
                CompileAlternation(alternation.Branches, context.InChoice());
                break;
            case Loop loop:
                _loops.Compile(loop, context);
                break;
            case Atomic { Body: Loop { IsLazy: false, Body.SingleCharacter: { } set } loop } when !IsMemoized || loop.Max != Node.Unbounded:
                _loops.CompileRun(loop, set, OpCode.PossessiveRun, context);
                break;
            case Capture capture when _setsGroupsAtClose && capture.Body.Has(Traits.ReadsCaptures | Traits.Call | Traits.Verb):
            case Verb or VerbScope or LocalGroups:
                new PcreCompiler(this).Compile(node, context);
                break;
            case Capture capture:
                CompileCapture(capture, context);
                break;
            case Wrapper or Conditional:
                _scopes.Compile(node, context);
                break;
            case Preceding preceding:
                Code.Emit(new(OpCode.PeekBehind) { Class = Code.ClassOf(preceding.Set) });
                Code.Emit(OpCode.StepBack, value: 1);
                break;
            case Call call:
                Code.Emit(OpCode.Call);
                _calls.Add((Code.Address - 1, _pattern.Subroutines[call.Group]));
                break;
            case Outlined outlined:
                EmitChoice(new(OpCode.Call), context);
                _calls.Add((Code.Address - 1, outlined.Body));
                break;
            default:
                Code.Emit(Leaf(node));
                _literalLength += node is Literal ? node.Size : 0;
                break;
        }
    }

    public Guard? GuardOf(Lead lead)
    {
        Guard? guard = _guards ? Guard.Of(lead, _format) : null;
        BuildMeter.Reserve(guard is null ? 0 : Guard.Bytes);
        return guard;
    }

    /// <summary>Emits an instruction that can leave a choice, after its memo point if the program has those.</summary>
    public void EmitChoice(in Instruction choice, in Context context)
    {
        if (IsMemoized && !context.IsUnremembered)
        {
            Code.Emit(new(OpCode.Memo) { Operand = new MemoPoint(_choiceCount, context.Loops, context.Scope) });
        }

        _choiceCount++;
        Code.Emit(choice);
    }

    public void EmitSplit(int preferred, Lead preferredLead, int other, Lead otherLead, in Context context) => EmitChoice(
        new(OpCode.Split)
        {
            Target = preferred,
            Guard = GuardOf(preferredLead),
            Alternative = other,
            AlternativeGuard = GuardOf(otherLead),
        },
        context);

    private Instruction Leaf(Node node) => node switch
    {
        Literal { Codes: [int code] } when code < _format.DirectLimit => new(OpCode.Unit, Value: code),
        Literal literal => _format.Encode(literal.Codes) is { } units ? new(OpCode.Units) { Operand = units } : new(OpCode.Fail),
        OneOf oneOf => new(OpCode.OneOf) { Class = Code.ClassOf(oneOf.Set) },
        Anchor anchor => new(OpCode.Anchor, Value: (int)anchor.Kind),
        WordBoundary boundary => new(OpCode.WordBoundary, Value: (int)boundary.Kind) { Class = Code.ClassOf(boundary.Word) },
        Keep => new(OpCode.Store, Slot: 0),
        BackReference => new(OpCode.BackReference) { Operand = node },
        GroupTest => new(OpCode.GroupTest) { Operand = node },
        FoldedLiteral => new(OpCode.FoldedLiteral) { Operand = node },
        Callout => new(OpCode.Callout) { Operand = node },
        Signal signal => new(OpCode.Signal, Value: (int)signal.Kind),
        RangeClear => new(OpCode.SetLimit, Slot: -1),
        _ => throw new ArgumentException($"No instruction stands for {node.GetType().Name}.", nameof(node)),
    };

    private void CompileSequence(Node[] items, Context context)
    {
        Lead[] follows = Lead.After(items, context.Follow);
        for (int i = 0; i < items.Length; i++)
        {
            if (_guards && items[i] is WordBoundary boundary)
            {
                CompileBoundary(boundary, i > 0 ? items[i - 1] : Empty.Instance, follows[i]);
            }
            else
            {
                Compile(items[i], context with { Follow = follows[i] });
            }

            context = context with { IsLeading = context.IsLeading && items[i].MaxLength == 0 };
        }
    }

    /// <summary>Tests only one side of a word boundary when a neighbouring node already demands a word character on the other.</summary>
    private void CompileBoundary(WordBoundary boundary, Node previous, Lead follow)
    {
        if (boundary.Kind is BoundaryKind.Either or BoundaryKind.Start && follow.IsWithin(boundary.Word))
        {
            Code.Emit(new(OpCode.PeekBehind, Value: 1) { Class = Code.ClassOf(boundary.Word) });
            return;
        }

        while (previous is Capture or Atomic or Sequence or Loop { Min: > 0, Body.MinLength: > 0 })
        {
            previous = previous is Sequence sequence ? sequence.Items[sequence.Items.Length - 1] : ((Wrapper)previous).Body;
        }

        CodePointSet? last = previous is Literal { Codes: [.., int code] } ? CodePointSet.Of(code) : previous.SingleCharacter;
        Code.Emit(Leaf(boundary) with { FollowsWord = last?.IsSubsetOf(boundary.Word) == true });
    }

    private void CompileAlternation(Node[] branches, Context context)
    {
        int end = Code.NewLabel();
        if (_guards && branches.Length >= MinDispatchedBranches)
        {
            int[] targets = new int[branches.Length];
            var guards = new Guard?[branches.Length];
            var table = new DispatchTable(targets, guards);
            EmitChoice(new(OpCode.Dispatch) { Operand = table }, context);
            for (int i = 0; i < branches.Length; i++)
            {
                (targets[i], guards[i]) = (Code.Address, GuardOf(Lead.Of(branches[i]).Then(context.Follow)));
                Compile(branches[i], context);
                Code.Jump(end);
            }

            table.Reserve();
        }
        else
        {
            for (int i = 0; i < branches.Length - 1; i++)
            {
                (int branch, int rest) = (Code.NewLabel(), Code.NewLabel());
                Lead restLead = _guards ? Lead.Of(Alternation.Of(branches.AsSpan(i + 1).ToArray())).Then(context.Follow) : Lead.Unknown;
                EmitSplit(branch, Lead.Of(branches[i]).Then(context.Follow), rest, restLead, context);
                Code.Place(branch);
                Compile(branches[i], context);
                Code.Jump(end);
                Code.Place(rest);
            }

            Compile(branches[branches.Length - 1], context);
        }

        Code.Place(end);
    }

    private void CompileCapture(Capture capture, Context context)
    {
        int start = 2 * capture.Group;
        bool logged = _logsEveryGroup || _pattern.HistoryGroups.Contains(capture.Group);
        if (logged)
        {
            Code.Emit(OpCode.LogOpen, 0, capture.Group);
        }

        Code.Emit(context.IsUnconditional ? OpCode.Save : OpCode.Open, start);
        if (capture.Body.Has(Traits.Call))
        {
            // A recursive call overwrites the start, so each level keeps its own.
            int ownStart = Code.NewSlots();
            Code.Emit(OpCode.Store, ownStart);
            Compile(capture.Body, context);
            Code.Emit(OpCode.CloseCalled, start, ownStart);
        }
        else
        {
            // Undoing the opening restores the end as well. Memoised scopes must see every write, though, and beside a
            // level reference Ruby takes back the end on its own.
            Compile(capture.Body, context);
            bool undoesEnd = IsMemoized || _logsEveryGroup || (_pattern.UndoesGroupEnds && capture.Body.Has(Traits.GroupReference));
            Code.Emit(undoesEnd ? OpCode.Store : OpCode.Save, start + 1);
        }

        if (logged)
        {
            Code.Emit(OpCode.LogClose, 0, capture.Group);
        }
    }

    private void CompileSubroutines()
    {
        if (_calls.Count == 0)
        {
            return;
        }

        // Compiling a subroutine can add calls to the list.
        var compiled = new Dictionary<Node, Instruction>();
        for (int i = 0; i < _calls.Count; i++)
        {
            (int address, Node callee) = _calls[i];
            if (!compiled.TryGetValue(callee, out Instruction call))
            {
                (int entry, int firstSlot) = (Code.NewLabel(), Code.SlotCount);
                Code.Place(entry);
                Compile(callee, new Context(Lead.Unknown) { IsUnremembered = callee is not Atomic });
                Code.Emit(OpCode.Return, value: Code.SlotCount - firstSlot);
                compiled[callee] = call = new(OpCode.Call, firstSlot, Code.SlotCount - firstSlot) { Target = entry };
            }

            Code.Replace(address, call);
        }
    }
}
