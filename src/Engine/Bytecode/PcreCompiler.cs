using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Compiles what only PCRE's dialect has: verbs, groups that are set as they close, and groups that are local to a call.</summary>
internal sealed class PcreCompiler(Compiler compiler)
{
    private Assembler Code => compiler.Code;

    public void Compile(Node node, Context context)
    {
        switch (node)
        {
            case Verb { Type: VerbType.Accept }:
                Code.Jump(context.Verbs!.AcceptLabel);
                break;
            case Verb verb:
                int slot = verb.Type == VerbType.Then ? context.Verbs!.ThenSlot : context.Verbs!.OthersSlot;
                Code.Emit(new(OpCode.Verb, slot) { Operand = verb });
                break;
            case VerbScope scope:
                CompileScope(scope, context);
                break;
            case LocalGroups local:
                CompileLocalGroups(local, context);
                break;
            default:
                CompileCapture((Capture)node, context);
                break;
        }
    }

    // Lays out   [note the height]  body  [jump(end)  accept: cut]  end:
    private void CompileScope(VerbScope scope, Context context)
    {
        VerbTargets targets = context.Verbs ?? new(ThenSlot: -1, OthersSlot: -1, AcceptLabel: 0);
        int height = scope.Caught.HasFlag(CaughtVerbs.Then) ? Code.NewSlots() : -1;
        if (height >= 0)
        {
            Code.Emit(OpCode.StoreHeight, height);
            targets = new(height, scope.Caught.HasFlag(CaughtVerbs.Others) ? height : targets.OthersSlot, targets.AcceptLabel);
        }

        if (!scope.Caught.HasFlag(CaughtVerbs.Accept))
        {
            compiler.Compile(scope.Body, context with { Verbs = targets });
            return;
        }

        CompileWithAcceptance(scope.Body, context, targets, () =>
        {
            if (height >= 0)
            {
                Code.Emit(OpCode.Cut, height);
            }
        });
    }

    /// <summary>A group keeps its last capture while it is open, so <c>^(a\1?){4}$</c> matches ten <c>a</c>s.</summary>
    private void CompileCapture(Capture capture, Context context)
    {
        int ownStart = Code.NewSlots();
        Code.Emit(OpCode.Store, ownStart);
        if (capture.Body.Has(Traits.Verb))
        {
            // (*ACCEPT) closes each open group on its way out.
            CompileWithAcceptance(capture.Body, context, context.Verbs!, () =>
            {
                Code.Emit(OpCode.CloseCalled, 2 * capture.Group, ownStart);
                Code.Jump(context.Verbs!.AcceptLabel);
            });
        }
        else
        {
            compiler.Compile(capture.Body, context);
        }

        Code.Emit(OpCode.CloseCalled, 2 * capture.Group, ownStart);
    }

    /// <summary>Compiles a body, and after it some code that only an <c>(*ACCEPT)</c> in it reaches.</summary>
    private void CompileWithAcceptance(Node body, Context context, VerbTargets targets, Action emitAcceptance)
    {
        (int accept, int end) = (Code.NewLabel(), Code.NewLabel());
        compiler.Compile(body, context with { Verbs = targets with { AcceptLabel = accept } });
        Code.Jump(end);
        Code.Place(accept);
        emitAcceptance();
        Code.Place(end);
    }

    private void CompileLocalGroups(LocalGroups local, Context context)
    {
        int[] slots = Arrays.Of(2 * local.Groups.Length, i => (2 * local.Groups[i / 2]) + (i % 2));
        int saved = Code.NewSlots(slots.Length);
        for (int i = 0; i < slots.Length; i++)
        {
            Code.Emit(OpCode.Copy, saved + i, slots[i]);
        }

        compiler.Compile(local.Body, context);
        for (int i = 0; i < slots.Length; i++)
        {
            Code.Emit(OpCode.Copy, slots[i], saved + i);
        }
    }
}

/// <summary>Where the verbs at some place in a pattern lead.</summary>
/// <param name="ThenSlot">Holds the height of the stack at the start of what <c>(*THEN)</c> makes fail; negative for the attempt.</param>
/// <param name="OthersSlot">The same for <see cref="CaughtVerbs.Others"/>.</param>
/// <param name="AcceptLabel">Where <c>(*ACCEPT)</c> goes.</param>
internal sealed record VerbTargets(int ThenSlot, int OthersSlot, int AcceptLabel);
