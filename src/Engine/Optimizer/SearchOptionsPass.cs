using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Writes a search's options into the pattern: under <c>NotBeginOfLine</c>, <c>^a</c> becomes <c>^(?&lt;=\O)a</c>.</summary>
/// <remarks>The result is an ordinary pattern, so no matcher knows of options and every strategy can serve them.</remarks>
internal sealed class SearchOptionsPass(SearchOptions options) : Rewriter
{
    private const SearchOptions EmptyOptions = SearchOptions.NotEmpty | SearchOptions.NotEmptyAtStart;
    private const SearchOptions AnchorOptions = SearchOptions.NotBeginOfLine | SearchOptions.NotEndOfLine |
        SearchOptions.NotBeginOfString | SearchOptions.NotEndOfString | SearchOptions.NotBeginPosition;

    private readonly Dictionary<Node, Node> _outlined = [];

    /// <summary>The options that can change a pattern's matches.</summary>
    public static SearchOptions RelevantTo(IrPattern pattern)
    {
        SearchOptions relevant = CanBeEmpty(pattern) ? EmptyOptions : SearchOptions.None;
        foreach (Node node in pattern.Nodes())
        {
            relevant |= node is Anchor anchor ? OptionsAgainst(anchor) : node is Outlined ? AnchorOptions : SearchOptions.None;
        }

        return relevant;
    }

    public static bool CanBeEmpty(IrPattern pattern) => pattern.Root.MinLength == 0 || pattern.Has(Traits.Keep | Traits.Verb);

    public static IrPattern Apply(IrPattern pattern, SearchOptions options)
    {
        pattern = (options & AnchorOptions) == 0 ? pattern : new SearchOptionsPass(options).Run(pattern);
        if ((options & EmptyOptions) == 0)
        {
            return pattern;
        }

        bool rejectsAll = (options & SearchOptions.NotEmpty) != 0;
        Node root = Sequence.Of(pattern.Root, new Signal(rejectsAll ? SignalKind.RejectEmpty : SignalKind.RejectEmptyAtStart));

        // A match that is not empty has a first character, which rules out most starts.
        bool hasFirst = rejectsAll && !pattern.Has(Traits.Keep | Traits.ShowsFailures | Traits.Signal);
        root = hasFirst ? Sequence.Of(new LookAhead(new OneOf(Lead.Of(pattern.Root).First), negated: false), root) : root;
        return pattern with { Root = root };
    }

    protected override Node Rewrite(Node node) => node switch
    {
        Outlined outlined => _outlined.TryGetValue(node, out Node? known) ? known : _outlined[node] = new Outlined(Visit(outlined.Body)),
        Anchor anchor when (options & OptionsAgainst(anchor)) != 0 => anchor.Kind switch
        {
            AnchorKind.LineStart => Sequence.Of(anchor, new LookBehind(new OneOf(CodePointSet.All), negated: false, 1, 1)),
            AnchorKind.LineEnd => Sequence.Of(anchor, new Anchor(AnchorKind.NotTextEnd)),
            _ => new LookAhead(Empty.Instance, negated: true),
        },
        _ => node,
    };

    /// <summary>The options under which an anchor does not hold at the edge of the text.</summary>
    private static SearchOptions OptionsAgainst(Anchor anchor) => anchor.Kind switch
    {
        AnchorKind.LineStart => SearchOptions.NotBeginOfLine,
        AnchorKind.LineEnd => SearchOptions.NotEndOfLine,
        AnchorKind.TextStart => SearchOptions.NotBeginOfString | (anchor.IgnoresLineOptions ? 0 : SearchOptions.NotBeginOfLine),
        AnchorKind.TextEnd or AnchorKind.TextEndOrFinalNewline =>
            SearchOptions.NotEndOfString | (anchor.IgnoresLineOptions ? 0 : SearchOptions.NotEndOfLine),
        AnchorKind.SearchStart => SearchOptions.NotBeginPosition,
        _ => SearchOptions.None,
    };
}
