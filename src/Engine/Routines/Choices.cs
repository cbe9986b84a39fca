using static RubyRegex.Engine.Routines.Code;

namespace RubyRegex.Engine.Routines;

/// <summary>Builds a routine's backtracking: the points to come back to, each of which resumes a choice or undoes a change.</summary>
/// <remarks>
/// The pending points form a chain. <c>resume</c> holds the number of the latest, and each keeps the number of the one before. Wherever
/// the builder knows the latest, a failure is a plain jump. A point that a path can pass only once keeps its values in locals, and only
/// those in loops and calls use the stack.
/// </remarks>
internal sealed class Choices(Code code, Label attemptFailed)
{
    /// <summary>Stands for the latest point where paths with different ones have met.</summary>
    public const int Unknown = -1;

    /// <summary>The point that ends the attempt.</summary>
    public const int None = 0;

    // To drop a bounds check, the JIT follows every way in which the position can have come about, and each point multiplies those.
    // It took minutes for (.)|(..)|(...) up to 14 dots. So later points cut that search short, at the cost of one instruction.
    private const int PointsBeforeRangeCuts = 3;

    public static readonly Variable Resume = new("resume"), Height = new("height"), Stack = new("stack", VariableKind.Numbers);

    private readonly List<Label> _points = [attemptFailed];
    private readonly List<Statement> _resumptions = [];
    private readonly Label _backtrack = new("Backtrack");
    private bool _isBacktrackUsed;

    /// <summary>The latest pending point, at the statement that is being built.</summary>
    public int Latest { get; set; }

    /// <summary>Whether a path can pass that statement more than once.</summary>
    public bool Repeats { get; set; }

    /// <summary>Tells apart the locals of points that can be pending together.</summary>
    public int Address { get; set; }

    public bool UsesStack { get; private set; }

    /// <summary>Where the routine goes when the stack cannot grow.</summary>
    public Label StackFull { get; } = new("StackFull");

    /// <summary>Where to go on a failure.</summary>
    public Label Failure
    {
        get
        {
            _isBacktrackUsed |= Latest == Unknown;
            return Latest == Unknown ? _backtrack : _points[Latest];
        }
    }

    /// <summary>Leaves a point from which the saved values are put back, and the failure goes on.</summary>
    public void PushUndo(params Expression[] saved) => Push(saved, () => code.Goto(Failure));

    /// <summary>Leaves a point at which the saved values are put back, a backtrack is counted, and some code runs.</summary>
    public void PushChoice(Expression[] saved, Action resume) => Push(saved, () =>
    {
        code.GotoIf(!new HostCall(Host.Backtrack, Position), code.Interrupted);
        resume();
    });

    /// <summary>Leaves a point.</summary>
    /// <param name="saved">Variables and items of spans, which have these values again when the point is resumed.</param>
    /// <param name="resume">Builds what happens then. It must end with a jump.</param>
    public void Push(Expression[] saved, Action resume)
    {
        (int before, bool repeats, int number) = (Latest, Repeats, _points.Count);
        Label label = code.NewLabel("Resume");
        _points.Add(label);
        saved = before == Unknown ? [.. saved, Resume] : saved;
        var places = new Expression[saved.Length];
        if (repeats && saved.Length > 0)
        {
            MakeRoom(saved.Length);
        }

        for (int i = 0; i < saved.Length; i++)
        {
            places[i] = repeats ? new Element(Stack, Height + i) : code.Variable($"saved{Address}_{i}");
            code.Set(places[i], saved[i]);
        }

        MoveHeight(repeats ? saved.Length : 0);
        code.Set(Resume, number);
        _resumptions.AddRange(code.Collect(() =>
        {
            code.Add(label);
            MoveHeight(repeats ? -saved.Length : 0);
            for (int i = 0; i < saved.Length; i++)
            {
                bool cutsRange = number > PointsBeforeRangeCuts && ReferenceEquals(saved[i], Position);
                code.Set(saved[i], cutsRange ? new HostCall(Host.NonNegative, places[i]) : places[i]);
            }

            Restore(before);
            resume();
        }));
        Latest = number;
    }

    /// <summary>Makes a known point the latest, or takes it that <see cref="Resume"/> has been set.</summary>
    public void Restore(int point)
    {
        if ((Latest = point) != Unknown)
        {
            code.Set(Resume, point);
        }
    }

    /// <summary>Adds the code that resumes each point.</summary>
    public void Finish()
    {
        code.Statements.AddRange(_resumptions);
        if (_isBacktrackUsed)
        {
            code.Add(_backtrack);
            code.GotoIf(Resume.Is(None), _points[None]);
            code.Add(new SwitchStatement(Resume, [null, .. _points.Skip(1)]));
            code.Goto(_points[None]);
        }
    }

    private void MoveHeight(int count)
    {
        if (count != 0)
        {
            code.Set(Height, Height + count);
        }
    }

    private void MakeRoom(int count)
    {
        UsesStack = true;
        code.If(Height + count > new LengthOf(Stack), () =>
        {
            code.Set(Stack, new HostCall(Host.GrowStack, Height, count));
            code.GotoIf(new LengthOf(Stack).Is(0), StackFull);
        });
    }
}
