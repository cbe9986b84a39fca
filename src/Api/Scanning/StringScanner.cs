using System.Numerics;
using RubyRegex.Api;
using RubyRegex.Engine.Searching;

namespace RubyRegex;

/// <summary>Ruby's <c>StringScanner</c> over a string, for lexers. Its code units are chars.</summary>
public sealed class StringScanner : StringScanner<string>
{
    private GrowingText<char>? _grown;

    /// <summary>Makes a scanner that stands at the start of a text.</summary>
    /// <param name="text">The text to scan.</param>
    /// <param name="fixedAnchor">Whether anchors and look-behind see the text before the position.</param>
    public StringScanner(string text, bool fixedAnchor = false)
        : base(text, fixedAnchor)
    {
    }

    private StringScanner(StringScanner original)
        : base(original)
    {
    }

    /// <inheritdoc/>
    public override int CharacterPosition => CountToPosition(Measure.Characters);

    /// <summary>Ruby's <c>pos</c> as Ruby counts it: the position in the bytes of the text's UTF-8 form.</summary>
    public int BytePosition => CountToPosition(Measure.Bytes);

    private protected override int TextLength => _grown?.Length ?? Text.Length;

    private ReadOnlySpan<char> Units => _grown is null ? Text.AsSpan() : _grown.Units;

    private TextView<char> View => new(Units, null);

    /// <summary>Ruby's <c>dup</c>: a scanner with the same text, position and match, which goes its own way from here.</summary>
    public StringScanner Clone() => new(this);

    private protected override bool FindRegexp(Regexp pattern, bool isAnchored)
    {
        State.Begin(pattern);
        Searcher<char> searcher =
            _grown is null ? Subject.Of(Text).Rent(pattern) : pattern.RentFor<char>(RubyEncoding.Utf8, _grown.IsAscii);
        return State.Find(searcher, View, isAnchored);
    }

    private protected override bool FindText(string pattern, bool isAnchored) => State.Find(Units, pattern.AsSpan(), isAnchored);

    private protected override string TextOf(Needle needle) => needle.ToString();

    private protected override string Slice(int start, int end) =>
        _grown is null ? Text.Substring(start, end - start) : Units.Slice(start, end - start).ToString();

    private protected override void Append(string more) => (_grown ??= new(Text.AsSpan())).Append(more.AsSpan());

    private protected override string Joined() => Units.ToString();

    private protected override void ForgetAdditions() => _grown = null;

    private protected override int UnitAt(int index) => Units[index];

    private protected override int WidthAt(int index) => View.Read(index).Width;

    private protected override (BigInteger Value, int Length) ReadInteger(int radix) => IntegerReader.Read(View, Position, radix);

    private protected override string Quote(string text) => StringInspector.Inspect(new Subject<char>(text).View);

    private int CountToPosition(Measure measure) =>
        _grown?.CountTo(Math.Min(Position, TextLength), measure, null) ?? Subject.Of(Text).CountTo(Math.Min(Position, TextLength), measure);
}
