namespace RubyRegex.Engine.Matching;

/// <summary>A choice to come back to, or a change to undo.</summary>
/// <param name="Code">For a choice, where its matcher resumes: never negative. Otherwise one of the constants here.</param>
/// <param name="First">For a choice, usually the position.</param>
/// <param name="Second">Whatever else the kind of frame needs.</param>
internal readonly record struct Frame(int Code, int First, int Second)
{
    public const int Bytes = 3 * sizeof(int);

    /// <summary>Holds a slot and its old value.</summary>
    public const int UndoSlot = -1;

    /// <summary>Holds the old limit of consumption and the old end of the subject.</summary>
    public const int UndoLimit = -2;

    /// <summary>Holds the number of a callout to retract, and the position.</summary>
    public const int UndoCallout = -3;

    /// <summary>Less the slot of a group's start: holds the group's old start and end.</summary>
    public const int UndoGroup = -4;

    public int GroupSlot => UndoGroup - Code;
}
