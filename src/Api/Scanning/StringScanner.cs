using System.Numerics;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Ruby's <c>StringScanner</c> over a string, for lexers. Its code units are chars.</summary>
/// <param name="text">The text to scan.</param>
/// <param name="fixedAnchor">Whether anchors and look-behind see the text before the position.</param>
public sealed class StringScanner(string text, bool fixedAnchor = false) : StringScanner<string>(text, fixedAnchor)
{
    /// <inheritdoc/>
    public override int CharacterPosition => Subject.CountTo(Position, Measure.Characters);

    /// <summary>Ruby's <c>pos</c> as Ruby counts it: the position in the bytes of the text's UTF-8 form.</summary>
    public int BytePosition => Subject.CountTo(Position, Measure.Bytes);

    private protected override int TextLength => Text.Length;

    private Subject<char> Subject => new(Text);

    private protected override bool Find(Regexp pattern, bool isAnchored) => State.Find(Subject, Require.NotNull(pattern), isAnchored);

    private protected override bool Find(string pattern, bool isAnchored) =>
        State.Find(Text.AsSpan(), Require.NotNull(pattern).AsSpan(), isAnchored);

    private protected override string Slice(int start, int end) => Text.Substring(start, end - start);

    private protected override string Joined(string more) => Text + more;

    private protected override int UnitAt(int index) => Text[index];

    private protected override int WidthAt(int index) => Subject.View.Read(index).Width;

    private protected override (BigInteger Value, int Length) ReadInteger(int radix) => IntegerReader.Read(Subject.View, Position, radix);

    private protected override string Quote(string text) => StringInspector.Inspect(new Subject<char>(text).View);
}
