namespace RubyRegex.Engine.Ir;

/// <summary>The features that decide which rewrites and strategies suit a subtree.</summary>
[Flags]
internal enum Traits
{
    None = 0,
    Capture = 1 << 0,

    /// <summary>A back-reference or a test of a group.</summary>
    GroupReference = 1 << 1,

    /// <summary>A loop whose empty-iteration rule looks at captures.</summary>
    CaptureAwareLoop = 1 << 2,
    Call = 1 << 3,

    /// <summary>The absent operator or one of Oniguruma's range operators.</summary>
    Range = 1 << 4,
    Callout = 1 << 5,
    Keep = 1 << 6,

    /// <summary><c>\G</c>.</summary>
    SearchStart = 1 << 7,
    LookAhead = 1 << 8,
    LookBehind = 1 << 9,

    /// <summary>Something that can match in more than one way, and so may leave a choice to come back to.</summary>
    Choice = 1 << 10,

    /// <summary>A <see cref="Signal"/>.</summary>
    Signal = 1 << 11,

    /// <summary>A reference to a group at a recursion level.</summary>
    LevelReference = 1 << 12,

    /// <summary>A look-behind with no bound on its length.</summary>
    UnboundedLookBehind = 1 << 13,

    /// <summary>A boundary of graphemes or word segments, whose test can look back any distance.</summary>
    Segment = 1 << 14,

    /// <summary>Something whose matches are not the mirror image of its mirror image's, such as an atomic group.</summary>
    Directed = 1 << 15,

    /// <summary>A look-behind of variable length that must be matched forwards, from each start in turn.</summary>
    ForwardLookBehind = 1 << 16,

    /// <summary>An unbounded look-behind whose work at one position does not serve at the next.</summary>
    QuadraticLookBehind = 1 << 17,

    /// <summary><c>\G</c> in a look-behind.</summary>
    OriginBehind = 1 << 18,

    /// <summary>A look-behind of variable length.</summary>
    VariableLookBehind = 1 << 19,

    /// <summary>One of PCRE's verbs, which give up choices or end a match early.</summary>
    Verb = 1 << 20,

    /// <summary><c>(*COMMIT)</c>, by which one attempt can end the whole search.</summary>
    Commit = 1 << 21,

    /// <summary>Paths that fail can be observed, so none may be left out.</summary>
    ShowsFailures = Callout | Verb,

    /// <summary>Matching the subtree from right to left could give another answer.</summary>
    NeedsForwards = Directed | Capture | GroupReference | Call | Range | Callout | Verb | Keep | LookAhead,

    /// <summary>The subtree's result depends on captures, so they cannot be left out.</summary>
    ReadsCaptures = GroupReference | CaptureAwareLoop | ShowsFailures,
}
