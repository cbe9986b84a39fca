using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Spells the dot and the anchors with look-arounds, for a newline other than the line feed that matchers know.</summary>
/// <param name="newline">What ends a line.</param>
/// <param name="encoding">The subject's.</param>
/// <param name="splitsPair">Whether <c>^</c> and <c>$</c> can match inside a CRLF whose halves are newlines too, as in PCRE.</param>
internal sealed class LineLowerer(NewlineConvention newline, RubyEncoding encoding, bool splitsPair)
{
    private static readonly Literal Cr = Shared('\r'), Lf = Shared('\n'), Pair = Shared('\r', '\n');
    private static readonly OneOf Any = BuildMeter.Unmetered(static () => new OneOf(CodePointSet.All));

    private readonly Node _newline = newline == NewlineConvention.CrLf ? Pair : new OneOf(newline.Singles(encoding));

    /// <summary>Holds anywhere but between a carriage return and a line feed.</summary>
    public static Node OutsidePair { get; } = BuildMeter.Unmetered(static () =>
        Alternation.Of(Behind(Cr, negated: true), Sequence.Of(Behind(Cr, negated: false), new LookAhead(Lf, negated: true))));

    public Node AnyButNewline => field ??= _newline is OneOf singles
        ? new OneOf(singles.Set.Complement())
        : Alternation.Of(new OneOf(CodePointSet.Of('\r').Complement()), Sequence.Of(Cr, new LookAhead(Lf, negated: true)));

    /// <summary>At the edges of the text the anchor itself decides, since only it knows the search's options.</summary>
    public Node Lower(Anchor anchor) => anchor.Kind switch
    {
        AnchorKind.LineStart => Alternation.Of(
            Sequence.Of(Behind(Any, negated: true), anchor),
            Unsplit(Sequence.Of(Behind(_newline, negated: false), new LookAhead(Any, negated: false)))),
        AnchorKind.LineEnd =>
            Alternation.Of(Sequence.Of(new LookAhead(Any, negated: true), anchor), Unsplit(new LookAhead(_newline, negated: false))),
        AnchorKind.TextEndOrFinalNewline =>
            AtFinalNewline(new Anchor(AnchorKind.TextEnd) { IgnoresLineOptions = anchor.IgnoresLineOptions }),
        _ => anchor,
    };

    private static Literal Shared(params int[] codes) => BuildMeter.Unmetered(() => new Literal(codes));

    private static LookBehind Behind(Node body, bool negated) => new(body, negated, body.MinLength, body.MinLength);

    private Node AtFinalNewline(Anchor end)
    {
        Node whole = _newline != Pair && newline.HasPair() ? Alternation.Of(Pair, _newline) : _newline;
        return Alternation.Of(end, Unsplit(new LookAhead(Sequence.Of(whole, end), negated: false)));
    }

    private Node Unsplit(Node test) => splitsPair || _newline == Pair || !newline.HasPair() ? test : Sequence.Of(test, OutsidePair);
}
