namespace RubyRegex.Engine.Routines;

/// <summary>The names of the methods that a routine calls. <c>RoutineHost</c> has them, and says what each does.</summary>
internal static class Host
{
    public const string
        Groups = nameof(Groups),
        Stack = nameof(Stack),
        GrowStack = nameof(GrowStack),
        Origin = nameof(Origin),
        Horizon = nameof(Horizon),
        RejectsEmptyAt = nameof(RejectsEmptyAt),
        NextWindow = nameof(NextWindow),
        WindowEnd = nameof(WindowEnd),
        Step = nameof(Step),
        Backtrack = nameof(Backtrack),
        WantsMore = nameof(WantsMore),
        Record = nameof(Record),
        RejectEmptyAt = nameof(RejectEmptyAt),
        UnsetGroups = nameof(UnsetGroups),
        Matched = nameof(Matched),
        NotMatched = nameof(NotMatched),
        Interrupted = nameof(Interrupted),
        OutOfStack = nameof(OutOfStack),
        PastHorizon = nameof(PastHorizon),
        Digest = nameof(Digest),
        IsBoundary = nameof(IsBoundary),
        Align = nameof(Align),
        After = nameof(After),
        Before = nameof(Before),
        StepBack = nameof(StepBack),
        NextLine = nameof(NextLine),
        Consume = nameof(Consume),
        IsAt = nameof(IsAt),
        IsBefore = nameof(IsBefore),
        SkipBlock = nameof(SkipBlock),
        SkipRun = nameof(SkipRun),
        SkipUpTo = nameof(SkipUpTo),
        SkipExactly = nameof(SkipExactly),
        Retreat = nameof(Retreat),
        MatchGroup = nameof(MatchGroup),
        MatchGroupIgnoringCase = nameof(MatchGroupIgnoringCase),
        MatchFolded = nameof(MatchFolded);
}
