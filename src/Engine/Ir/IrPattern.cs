namespace RubyRegex.Engine.Ir;

/// <summary>A whole pattern, lowered for one encoding.</summary>
/// <param name="Root">What a match must match.</param>
/// <param name="GroupCount">How many groups a match reports, group 0 included.</param>
/// <param name="Encoding">The encoding whose character codes the nodes hold; UTF-8 for .NET strings.</param>
internal sealed record IrPattern(Node Root, int GroupCount, RubyEncoding Encoding)
{
    private static readonly Dictionary<int, Node> NoSubroutines = [];

    /// <summary>
    /// The <see cref="Capture"/> of each group that is called, or the whole pattern for group 0. Such a group stands only here:
    /// the place where it was written holds a <see cref="Call"/> too.
    /// </summary>
    public IReadOnlyDictionary<int, Node> Subroutines = NoSubroutines;

    /// <summary>The groups written <c>(?@…)</c>.</summary>
    public IReadOnlyCollection<int> HistoryGroups = [];

    /// <summary>Oniguruma's find-longest: the longest match anywhere in the range wins.</summary>
    public bool FindsLongest;

    /// <summary>Oniguruma's find-not-empty.</summary>
    public bool RejectsEmpty;

    /// <summary>
    /// Whether a scan looks for a longer match in the place where it found an empty one, as PCRE's does. Ruby's moves on by a character.
    /// </summary>
    public bool RetriesAfterEmptyMatch;

    /// <summary>Whether a match is empty when it ends at its last <c>\K</c>, rather than where its attempt began.</summary>
    public bool EmptyMatchStartsAtKeep;

    /// <summary>Whether an attempt that begins at the end of the subject, and so has seen nothing, is no partial match.</summary>
    public bool IgnoresEmptyPartial;

    /// <summary>Oniguruma's option: back-references that ignore case do so within ASCII only.</summary>
    public bool FoldsOnlyAscii;

    /// <summary>Whether backtracking into a group unsets it again, so that <c>(x|x\1)a</c> misses <c>xxa</c>. Ruby leaves it set.</summary>
    public bool UndoesGroupEnds;

    /// <summary>
    /// Whether a group keeps its old text until it closes again, so that a reference inside it sees the last iteration's.
    /// </summary>
    public bool SetsGroupsAtClose;

    /// <summary>The names of marks, in the order of their numbers.</summary>
    public string[] Marks = [];

    /// <summary>What ends the line that a match must begin in; <see langword="null"/> when it can begin anywhere.</summary>
    public NewlineConvention? FirstLineEnd;

    /// <summary>Whether where a search begins, or what it meets on the way, can end it before a match that it would find.</summary>
    public bool CanStopEarly => FirstLineEnd is not null || Has(Traits.Commit);

    /// <summary>What the root or any subroutine uses.</summary>
    public Traits Traits =>
        Subroutines.Count == 0 ? Root.Traits : Subroutines.Values.Aggregate(Root.Traits, static (all, node) => all | node.Traits);

    /// <summary>The <see cref="Node.Size"/> of the root and the subroutines together.</summary>
    public long Size => Root.Size + (Subroutines.Count == 0 ? 0 : Subroutines.Values.Sum(static node => (long)node.Size));

    public bool Has(Traits traits) => (Traits & traits) != 0;

    /// <summary>Every node of the root and of the subroutines.</summary>
    public IEnumerable<Node> Nodes() => Node.Subtrees([Root, .. Subroutines.Values]);
}
