namespace RubyRegex.Engine.Bytecode;

/// <summary>
/// What an <see cref="Instruction"/> does. Names in the comments are its fields. "Undoably" means that backtracking takes it back.
/// </summary>
internal enum OpCode : byte
{
    /// <summary>Consumes the unit Value.</summary>
    Unit,

    /// <summary>Consumes the units of the string in Operand.</summary>
    Units,

    /// <summary>Consumes a member of Class.</summary>
    OneOf,

    /// <summary>Consumes exactly Value members of Class.</summary>
    Repeat,

    /// <summary>Consumes up to Value members of Class, for good.</summary>
    PossessiveRun,

    /// <summary>Consumes up to Value members of Class, and gives them back one by one, stopping only where Guard allows.</summary>
    GreedyRun,

    /// <summary>Consumes up to Value members of Class as they are needed. Operand is the class of those that Guard rules out.</summary>
    LazyRun,

    /// <summary>Goes to Target, leaving a choice of Alternative. Leaves out either if Guard or AlternativeGuard rules it out.</summary>
    Split,

    /// <summary>Tries those branches of the <see cref="DispatchTable"/> in Operand that suit the next unit.</summary>
    Dispatch,

    /// <summary>Goes to Target.</summary>
    Jump,

    /// <summary>Sets Slot to the position, where no path to a match can miss it or see its old value.</summary>
    Save,

    /// <summary>Undoably sets Slot to the position.</summary>
    Store,

    /// <summary>Undoably starts the group whose start is in Slot, and unsets its end.</summary>
    Open,

    /// <summary>Tests the <see cref="Ir.AnchorKind"/> in Value.</summary>
    Anchor,

    /// <summary>Tests the <see cref="Ir.BoundaryKind"/> in Value, with the word characters in Class.</summary>
    WordBoundary,

    /// <summary>Tests that the next character is in Class or, if Value is 1, that it is not.</summary>
    PeekAhead,

    /// <summary>The same for the previous character.</summary>
    PeekBehind,

    /// <summary>Sets Slot to the height of the stack.</summary>
    Mark,

    /// <summary>Drops the choices above the height in Slot.</summary>
    Cut,

    /// <summary>Goes back to the position in Slot.</summary>
    Rewind,

    /// <summary>Goes back Value characters.</summary>
    StepBack,

    /// <summary>Undoably sets Slot to Value.</summary>
    Assign,

    /// <summary>Undoably adds one to Slot, unless it has reached Value.</summary>
    Increment,

    /// <summary>Goes to Target if Slot is less than Value.</summary>
    JumpIfBelow,

    /// <summary>Goes to Target if Slot holds the position: the iteration was empty.</summary>
    JumpIfEmpty,

    /// <summary>Backtracks.</summary>
    Fail,

    /// <summary>Ends the attempt with a match.</summary>
    Match,

    // The VM leaves the rest to RareInstructions. RoutineBuilder counts on BackReference being the first of them.

    /// <summary>Consumes the text of the <see cref="Ir.BackReference"/> in Operand.</summary>
    BackReference,

    /// <summary>Fails if this state, of the <see cref="MemoPoint"/> in Operand, has failed before.</summary>
    Memo,

    /// <summary>A <see cref="Cut"/> that first remembers, for each state on the way here, that it leads here.</summary>
    MemoCut,

    /// <summary>Undoably sets Slot to the height of the stack.</summary>
    StoreHeight,

    /// <summary>
    /// After an empty iteration, applies the rule of the <see cref="Ir.Loop"/> in Operand to the captures since the height in Slot + 1.
    /// </summary>
    JumpIfUnchanged,

    /// <summary>Consumes the <see cref="Ir.FoldedLiteral"/> in Operand.</summary>
    FoldedLiteral,

    /// <summary>Tests the <see cref="Ir.GroupTest"/> in Operand.</summary>
    GroupTest,

    /// <summary>
    /// Undoably sets both ends of a group that holds a call, whose start is in Slot, from the position in slot Value to here.
    /// </summary>
    CloseCalled,

    /// <summary>Notes that the group Value opens, for capture history and references by level.</summary>
    LogOpen,

    /// <summary>Notes that it closes.</summary>
    LogClose,

    /// <summary>Goes to Target, saving the Value slots from Slot on that the callee uses.</summary>
    Call,

    /// <summary>Undoably restores the Value slots that the call saved, and goes on after it.</summary>
    Return,

    /// <summary>Leaves choices of going back up to Value more characters.</summary>
    StepBackFurther,

    /// <summary>Tests that Slot holds the position.</summary>
    RequirePosition,

    /// <summary>Undoably sets Slot to the limit of consumption.</summary>
    StoreLimit,

    /// <summary>Undoably sets the limit of consumption from Slot, or lifts it if Slot is negative.</summary>
    SetLimit,

    /// <summary>
    /// Tries the next instruction at each position that Guard allows, to find how far <c>(?~…)</c> reaches; Target ends the body.
    /// </summary>
    Absent,

    /// <summary>The body of the <see cref="Absent"/> with the same Slot has matched.</summary>
    AbsentFound,

    /// <summary>Runs the <see cref="Ir.Callout"/> in Operand.</summary>
    Callout,

    /// <summary>
    /// Cancels the retractions above the height in Slot: Oniguruma makes none for a negative look-around whose body matched.
    /// </summary>
    DropRetractions,

    /// <summary>Undoably sets Slot to what slot Value holds.</summary>
    Copy,

    /// <summary>Passes the <see cref="Ir.Verb"/> in Operand. Slot holds the height at which its scope began, or is negative.</summary>
    Verb,

    /// <summary>Acts on the <see cref="Ir.SignalKind"/> in Value.</summary>
    Signal,
}
