using System.Reflection.Emit;
using RubyRegex.Engine.Matching;
using Names = RubyRegex.Engine.Emit.Il.Runtime<char, RubyRegex.Engine.Codecs.Utf16Codec>;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>The places where emitted code resumes a choice, and the code that backtracks to them.</summary>
/// <remarks>
/// Undo frames are the VM's, so that its helpers can work on the same stack. A choice's code is an index into a jump table.
/// </remarks>
internal sealed class Resumptions(IlWriter il)
{
    private readonly List<Label> _labels = [];

    /// <summary>Where the code goes when the budget says that the search has stopped being linear.</summary>
    public Label TooSlow { get; } = il.NewLabel();

    /// <summary>
    /// A new choice. At its label, <see cref="IlWriter.Position"/> and <see cref="IlWriter.Other"/> hold what was pushed.
    /// </summary>
    public (int Code, Label Label) New()
    {
        Label label = il.NewLabel();
        return (To(label), label);
    }

    /// <summary>The code of a choice that resumes at a given label.</summary>
    public int To(Label label)
    {
        _labels.Add(label);
        return _labels.Count - 1;
    }

    /// <summary><c>if (--budget.Fuel &lt; 0 &amp;&amp; !budget.Refuel(…)) goto tooSlow;</c></summary>
    public void Step() => il.If(il.Call(nameof(Names.Step), il.Get(il.Budget), il.Host, il.Get(il.Position)), false, TooSlow);

    /// <summary>Emits the loop that pops frames. It falls through when the stack is empty.</summary>
    public void EmitBacktracking(bool hasFrames)
    {
        (Label undo, Label undoGroup, Label empty) = (il.NewLabel(), il.NewLabel(), il.NewLabel());
        il.Place(il.Fail);
        if (!hasFrames)
        {
            return;
        }

        il.If(il.Get(il.Height), false, empty);
        il.Add(il.Height, il.Int(-1));
        il.Set(il.Unit, il.Popped(0));
        if (_labels.Count > 0)
        {
            il.If(il.Get(il.Unit), OpCodes.Blt, il.Int(0), undo);
            il.Set(il.Position, il.Popped(1));
            il.Set(il.Other, il.Popped(2));
            il.Do(nameof(Names.CountBacktrack), il.Get(il.Budget));
            Step();
            il.Switch(il.Get(il.Unit), [.. _labels.Take(_labels.Count - 1)]);
            il.Goto(_labels[^1]);
        }

        // if (code == UndoSlot) slots[first] = second; else (slots[UndoGroup - code], slots[UndoGroup - code + 1]) = (first, second);
        il.Place(undo);
        il.If(il.Get(il.Unit), OpCodes.Bne_Un, il.Int(Frame.UndoSlot), undoGroup);
        il.SetSlot(il.Popped(1), il.Popped(2));
        il.Goto(il.Fail);
        il.Place(undoGroup);
        il.Set(il.Unit, il.Apply(il.Int(Frame.UndoGroup), OpCodes.Sub, il.Get(il.Unit)));
        il.SetSlot(il.Get(il.Unit), il.Popped(1));
        il.SetSlot(il.Get(il.Unit), il.Popped(2), offset: 1);
        il.Goto(il.Fail);
        il.Place(empty);
    }
}
