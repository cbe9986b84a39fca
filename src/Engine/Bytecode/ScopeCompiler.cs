using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>
/// Compiles the nodes that keep only the first match of a body: atomic groups, look-arounds, conditions and absent operators.
/// </summary>
internal sealed class ScopeCompiler(Compiler compiler, bool mirrors, bool canMemoize)
{
    private static readonly Loop AnyText =
        BuildMeter.Unmetered(static () => new Loop(new OneOf(CodePointSet.All), 0, Node.Unbounded, lazy: true));

    private Assembler Code => compiler.Code;

    private MirroringPass Mirroring => field ??= new();

    public void Compile(Node node, Context context)
    {
        switch (node)
        {
            case Atomic atomic:
                CompileAtomically(atomic, inside => compiler.Compile(atomic.Body, inside), context);
                break;
            case LookAhead { Body.SingleCharacter: { } set } look:
                Code.Emit(new(OpCode.PeekAhead, Value: look.IsNegated ? 1 : 0) { Class = Code.ClassOf(set) });
                break;
            case LookBehind { Body.SingleCharacter: { } set, MinDistance: 1, MaxDistance: 1 } look:
                Code.Emit(new(OpCode.PeekBehind, Value: look.IsNegated ? 1 : 0) { Class = Code.ClassOf(set) });
                break;
            case LookAhead look:
                CompileLook(look, look.IsNegated, inside => compiler.Compile(look.Body, inside), context);
                break;
            case LookBehind { IsVariable: false } look:
                CompileLook(look, look.IsNegated, inside => CompileFixedBehind(look, inside), context);
                break;
            case LookBehind look when !look.Body.Has(Traits.NeedsForwards) && ImageOf(look) is { } image:
                CompileLook(look, look.IsNegated, inside => compiler.Compile(image, inside), context);
                break;
            case LookBehind look:
                CompileLook(look, look.IsNegated, inside => CompileForwardBehind(look, inside), context);
                break;
            case Conditional conditional:
                CompileConditional(conditional, context.InChoice());
                break;
            case Absent absent:
                CompileAbsent(absent, context.InChoice());
                break;
            case RangeCut cut:
                CompileRangeCut(cut, context.InChoice());
                break;
            default:
                CompileRangeScope((RangeScope)node, context);
                break;
        }
    }

    /// <summary>
    /// Compiles a body so that its choices are dropped once it has matched. If it fails, control goes to a label, or backtracks.
    /// </summary>
    /// <returns>The slot that holds the stack's height before the body.</returns>
    private int CompileAtomically(Node node, Action<Context> body, Context context, int? otherwise = null, Lead? lead = null)
    {
        int mark = Code.NewSlots();
        Code.Emit(OpCode.Mark, mark);
        if (otherwise is int label)
        {
            // This choice needs no memo point: the body has its own, and exactly one of the two ways is ever taken.
            int start = Code.NewLabel();
            Code.Emit(new(OpCode.Split) { Target = start, Alternative = label, Guard = compiler.GuardOf(lead ?? Lead.Unknown) });
            Code.Place(start);
            context = context.InChoice();
        }

        var scope = new MemoScope { SeesOrigin = node.Has(Traits.SearchStart) };
        body(context with { Follow = Lead.Accept, IsLeading = false, Loops = null, Scope = scope });
        scope.End = Code.Address;
        Code.Emit(compiler.IsMemoized ? OpCode.MemoCut : OpCode.Cut, mark);
        return mark;
    }

    private void CompileLook(Wrapper look, bool negated, Action<Context> body, Context context)
    {
        if (negated)
        {
            int holds = Code.NewLabel();
            int mark = CompileAtomically(look, body, context, holds, look is LookAhead ? Lead.Of(look.Body) : null);
            if (look.Has(Traits.Callout))
            {
                Code.Emit(OpCode.DropRetractions, mark);
            }

            Code.Emit(OpCode.Fail);
            Code.Place(holds);
            return;
        }

        int origin = Code.NewSlots();
        Code.Emit(OpCode.Save, origin);
        bool leavesChoices = look.Body.Has(Traits.Choice) || look is LookBehind { IsVariable: true };
        if (!leavesChoices && !compiler.IsMemoized)
        {
            body(context with { Follow = Lead.Accept, IsLeading = false });
        }
        else
        {
            CompileAtomically(look, body, context);
        }

        Code.Emit(OpCode.Rewind, origin);
    }

    private void CompileFixedBehind(LookBehind look, Context context)
    {
        Code.Emit(OpCode.StepBack, value: look.MinDistance);
        compiler.Compile(look.Body, context);
    }

    /// <summary>The body's mirror image, unless that could be far slower: <c>(?&lt;=x(?:a|aa)+)</c> fails at once only forwards.</summary>
    private Node? ImageOf(LookBehind look) =>
        mirrors && !look.Has(MirroringPass.Unfit) && Mirroring.Mirror(look.Body) is var (image, repeatsChoice) &&
        (canMemoize || !repeatsChoice)
            ? image
            : null;

    private void CompileForwardBehind(LookBehind look, Context context)
    {
        if (ImageOf(look) is { } image)
        {
            // Most positions fail, and this spares them a try from every start.
            CompileLook(look, negated: false, inside => compiler.Compile(image, inside), context);
        }

        int origin = Code.NewSlots();
        Code.Emit(OpCode.Save, origin);
        if (look.IsGreedy)
        {
            CompileAtomically(look, FromFarthestStart, context);
            return;
        }

        int outerLimit = Code.NewSlots();
        Code.Emit(OpCode.StoreLimit, outerLimit);
        Code.Emit(OpCode.SetLimit, origin);
        CompileAtomically(look, FromEachStart, context);
        Code.Emit(OpCode.SetLimit, outerLimit);

        void FromFarthestStart(Context inside)
        {
            inside.Scope!.RequiredEndSlot = origin;
            inside = inside with { Follow = Lead.Unknown };
            compiler.Compile(new Loop(new Preceding(CodePointSet.All), look.MinDistance, look.MaxDistance, lazy: false), inside);
            compiler.Compile(look.Body, inside.InChoice());
            Code.Emit(OpCode.RequirePosition, origin);
        }

        // A scope of its own, since a remembered state goes straight to the end of its scope, and the limit must be lifted after that.
        void FromEachStart(Context inside)
        {
            int further = look.MaxDistance == Node.Unbounded ? Node.Unbounded : look.MaxDistance - look.MinDistance;
            Code.Emit(OpCode.StepBack, value: look.MinDistance);
            Code.Emit(OpCode.StepBackFurther, value: further);
            compiler.Compile(look.Body, inside with { Follow = Lead.Unknown });
            Code.Emit(OpCode.RequirePosition, origin);
        }
    }

    private void CompileConditional(Conditional conditional, Context context)
    {
        (int no, int end) = (Code.NewLabel(), Code.NewLabel());
        Node condition = conditional.Condition;
        CompileAtomically(condition, inside => compiler.Compile(condition, inside), context, no, Lead.Of(condition));
        compiler.Compile(conditional.Yes, context);
        Code.Jump(end);
        Code.Place(no);
        compiler.Compile(conditional.No, context);
        Code.Place(end);
    }

    private void CompileAbsent(Absent absent, Context context)
    {
        // The slots hold where the operator began, and the stack height of its current try.
        (int slots, int found) = (Code.NewSlots(2), Code.NewLabel());
        Code.Emit(new(OpCode.Absent, slots) { Target = found, Guard = compiler.GuardOf(Lead.Of(absent.Body)) });
        compiler.Compile(absent.Body, context with { Follow = Lead.Accept });
        Code.Place(found);
        Code.Emit(new(OpCode.AbsentFound, slots) { Guard = compiler.GuardOf(context.Follow) });
    }

    private void CompileRangeCut(RangeCut cut, Context context)
    {
        (int origin, int found, int none) = (Code.NewSlots(), Code.NewSlots(), Code.NewLabel());
        Code.Emit(OpCode.Save, origin);
        CompileAtomically(cut, FindBody, context, none);
        Code.Emit(OpCode.SetLimit, found);
        Code.Emit(OpCode.Rewind, origin);
        Code.Place(none);

        void FindBody(Context inside)
        {
            compiler.Compile(AnyText, inside with { Follow = Lead.Of(cut.Body) });
            Code.Emit(OpCode.Store, found);
            compiler.Compile(cut.Body, inside);
        }
    }

    private void CompileRangeScope(RangeScope scope, Context context)
    {
        int outerLimit = Code.NewSlots();
        Code.Emit(OpCode.StoreLimit, outerLimit);
        compiler.Compile(scope.Body, context with { Follow = Lead.Unknown });
        Code.Emit(OpCode.SetLimit, outerLimit);
    }
}
