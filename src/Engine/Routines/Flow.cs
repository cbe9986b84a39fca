using RubyRegex.Engine.Bytecode;
using RubyRegex.Text;
using static RubyRegex.Engine.Routines.Code;

namespace RubyRegex.Engine.Routines;

/// <summary>Builds the jumps and choices between instructions, and keeps track of the latest pending point along them.</summary>
internal sealed class Flow(Layout layout, Code code, Characters characters, Choices choices, RunBuilder runs)
{
    private readonly Label?[] _labels = new Label?[layout.IsTarget.Length];

    // For each address, the latest pending point on all the ways to it so far; null while there is no way.
    private readonly int?[] _latest = new int?[layout.IsTarget.Length];
    private bool _fallsThrough = true;

    /// <summary>Begins the code of an instruction, and says whether anything leads to it.</summary>
    public bool Enter(int address)
    {
        int? latest = _fallsThrough ? Meet(_latest[address], choices.Latest) : _latest[address];
        if (layout.IsTarget[address])
        {
            code.Add(LabelOf(address));
        }

        choices.Latest = layout.MeetsOtherPoints[address] ? Choices.Unknown : latest ?? choices.Latest;
        (choices.Address, choices.Repeats) = (address, layout.Repeats[address]);

        // A loop that is entered at its test is reached only from below, with the points of the jump before it.
        return _fallsThrough = latest is not null || layout.IsTarget[address];
    }

    /// <summary>Notes that the instruction's code has ended with a jump.</summary>
    public void Leave() => _fallsThrough = false;

    /// <summary>The label of an address, to go to with the points that are pending now.</summary>
    public Label To(int target)
    {
        _latest[target] = Meet(_latest[target], choices.Latest);
        return LabelOf(target);
    }

    public void Jump(int from, int target)
    {
        if (target <= from)
        {
            code.Step();
            runs.CheckHorizon();
        }

        code.Goto(To(target));
    }

    public void Split(Instruction split, int address)
    {
        int before = choices.Latest;
        code.If(!characters.Allows(split.Guard), () => Jump(address, split.Alternative));
        if (!Layout.IsDecided(in split))
        {
            // On the stack a choice costs more than the look that can save it.
            code.If(choices.Repeats ? !characters.Allows(split.AlternativeGuard) : Truth.False, () => Jump(address, split.Target));
            choices.Latest = before;
            choices.PushChoice([Position], () => Jump(address, split.Alternative));
        }

        Jump(address, split.Target);
        Leave();
    }

    /// <summary>A switch over the distinct lists of branches. Each branch of a list leaves a choice of the next.</summary>
    public void Dispatch(DispatchTable table)
    {
        (int[] lists, int before) = (table.Lists, choices.Latest);
        var ways = new Dictionary<string, (Label Label, int[] Branches)>();
        var targets = new Label?[DispatchTable.EndKey];
        for (int digest = 0; digest < targets.Length; digest++)
        {
            targets[digest] = digest > 0 && lists[digest] == lists[digest - 1] ? targets[digest - 1] : WayOf(digest);
        }

        code.GotoIf(!HasNext, WayOf(DispatchTable.EndKey) ?? choices.Failure);
        Label? beyondAscii = targets[CodePoint.AsciiLimit];
        bool isAlike = Array.FindLastIndex(targets, target => target != beyondAscii) < CodePoint.AsciiLimit;
        code.Add(isAlike
            ? new SwitchStatement(UnitAt(), [.. targets.Take(CodePoint.AsciiLimit)], isUnit: true)
            : new SwitchStatement(new HostCall(Host.Digest, UnitAt()), targets, isUnit: true));
        code.GotoIf(isAlike && beyondAscii is not null ? !Characters.IsAscii(UnitAt()) : Truth.False, beyondAscii!);
        code.Goto(choices.Failure);
        foreach ((Label label, int[] branches) in ways.Values)
        {
            choices.Latest = before;
            code.Add(label);
            TryInTurn(branches, 0);
        }

        Leave();

        Label? WayOf(int key)
        {
            int[] branches = [.. lists.Skip(lists[key]).TakeWhile(static branch => branch != DispatchTable.NoMore)];
            string name = string.Join(",", branches);
            return branches switch
            {
                [] => null,
                [int only] => To(only),
                _ => (ways.TryGetValue(name, out var known) ? known : ways[name] = (code.NewLabel("Branches"), branches)).Label,
            };
        }
    }

    private static int Meet(int? known, int latest) => known is null || known == latest ? latest : Choices.Unknown;

    private void TryInTurn(int[] branches, int index)
    {
        if (index + 1 < branches.Length)
        {
            choices.PushChoice([Position], () => TryInTurn(branches, index + 1));
        }

        code.Goto(To(branches[index]));
    }

    private Label LabelOf(int address) => _labels[address] ??= new($"At{address}");
}
