using System.ComponentModel;
using System.Diagnostics;
using System.Numerics;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>
/// Reads a text piece by piece, for lexers: what <see cref="StringScanner"/> and <see cref="ByteStringScanner"/> share. Not thread-safe.
/// </summary>
/// <remarks>
/// Where Ruby counts bytes, a scanner counts its text's code units: chars in a string, and bytes in a <see cref="ByteString"/>.
/// A pattern is a regexp, or a text that matches itself. An attempt that fails returns <see langword="null"/> and allocates nothing.
/// </remarks>
/// <typeparam name="TText"><see cref="string"/> or <see cref="ByteString"/>.</typeparam>
[DebuggerDisplay("{Inspect(),nq}")]
public abstract class StringScanner<TText>
    where TText : class
{
    // Null when the text has been added to, until it is asked for.
    private TText? _text;

    private protected StringScanner(TText text, bool fixedAnchor)
    {
        _text = Require.NotNull(text);
        State = new(fixedAnchor);
    }

    private protected StringScanner(StringScanner<TText> original) => (_text, State) = (original.Text, original.State.Clone());

    /// <summary>The text. Setting it starts again from the beginning.</summary>
    public TText Text
    {
        get => _text ??= Joined();
        set
        {
            UpdateText(Require.NotNull(value));
            Reset();
        }
    }

    /// <summary>Whether <c>\A</c> means the start of the text, not the position.</summary>
    public bool IsAnchorFixed => State.IsAnchorFixed;

    /// <summary>Where the scanner stands, in code units. A negative value counts from the end.</summary>
    public int Position
    {
        get => State.Position;
        set => State.Position = (value < 0 ? value + TextLength : value) is >= 0 and int position && position <= TextLength
            ? position
            : throw new ArgumentOutOfRangeException(paramName: null, "index out of range").RaisedAs("RangeError");
    }

    /// <summary>The position in characters.</summary>
    public abstract int CharacterPosition { get; }

    /// <summary>Whether all the text has been passed.</summary>
    public bool IsAtEnd => RestSize == 0;

    /// <summary>Whether any text is left.</summary>
    public bool HasRest => RestSize > 0;

    /// <summary>Whether the scanner stands at the start of a line.</summary>
    public bool IsAtLineStart => Position == 0 || (Position <= TextLength && UnitAt(Position - 1) == '\n');

    /// <summary>The text that is left.</summary>
    public TText Rest => Peek(RestSize);

    /// <summary>How much is left, in code units.</summary>
    public int RestSize => Math.Max(TextLength - Position, 0);

    /// <summary>
    /// Whether the last attempt matched. If not, all that describes the match is <see langword="null"/>.
    /// </summary>
    public bool IsMatched => State.IsMatched;

    /// <summary>The text of the last match.</summary>
    public TText? Matched => this[0];

    /// <summary>The length of the last match, in code units.</summary>
    public int? MatchedSize => IsMatched ? State.MatchEnd - State.MatchStart : null;

    /// <summary>All the text before the match.</summary>
    public TText? PreMatch => IsMatched ? Extract(0, State.MatchStart) : null;

    /// <summary>All the text after the match.</summary>
    public TText? PostMatch => IsMatched ? Extract(State.MatchEnd, TextLength) : null;

    /// <summary>The number of groups, group 0 included.</summary>
    public int? Size => IsMatched ? State.GroupCount : null;

    /// <summary>The text of each group from group 1 on.</summary>
    public IReadOnlyList<TText?>? Captures =>
        IsMatched ? [.. Enumerable.Range(1, State.GroupCount - 1).Select(group => this[group])] : null;

    /// <summary>The text of each named group. It has the last regexp's names even when it failed.</summary>
    public IReadOnlyDictionary<string, TText?> NamedCaptures =>
        (State.Regexp?.Names ?? []).ToDictionary(name => name, name => Capture(State.Regexp!.Shape.Names.Find(name), name));

    internal ScanState State { get; }

    private protected abstract int TextLength { get; }

    /// <summary>A group of the last match. A negative number counts from the end.</summary>
    public TText? this[int group] =>
        IsMatched && (group < 0 ? group + State.GroupCount : group) is >= 0 and int number && number < State.GroupCount &&
        State.Place(number) is ( >= 0 and int start, int end)
            ? Extract(start, end)
            : null;

    /// <summary>A named group of the last match.</summary>
    /// <remarks>Ruby compares names as bytes, so for a UTF-16 or UTF-32 regexp only <see cref="NamedCaptures"/> has them.</remarks>
    /// <exception cref="RegexpIndexException">There is a match, but no group of that name.</exception>
    public TText? this[string name] =>
        Capture(State.Regexp is { Encoding.IsAsciiCompatible: true } regexp ? regexp.Shape.Names.Find(Require.NotNull(name)) : null, name);

    /// <summary>The texts of some groups, by number and by name.</summary>
    public TText?[]? ValuesAt(params GroupKey[] groups) =>
        IsMatched ? Array.ConvertAll(Require.NotNull(groups), ValueOf) : null;

    /// <summary>Matches at the position, moves past the match and returns its text.</summary>
    public TText? Scan(Regexp pattern) => ScanFull(pattern, advance: true);

    /// <inheritdoc cref="Scan(Regexp)"/>
    public TText? Scan(TText pattern) => ScanFull(pattern, advance: true);

    /// <summary>Matches at the position, moves past the match and returns its length.</summary>
    public int? Skip(Regexp pattern) => Distance(Find(pattern, isAnchored: true), advance: true);

    /// <inheritdoc cref="Skip(Regexp)"/>
    public int? Skip(TText pattern) => Distance(Find(pattern, isAnchored: true), advance: true);

    /// <summary>The text of the match at the position, without moving.</summary>
    public TText? Check(Regexp pattern) => ScanFull(pattern, advance: false);

    /// <inheritdoc cref="Check(Regexp)"/>
    public TText? Check(TText pattern) => ScanFull(pattern, advance: false);

    /// <summary>The length of the match at the position, without moving.</summary>
    public int? Match(Regexp pattern) => Distance(Find(pattern, isAnchored: true), advance: false);

    /// <inheritdoc cref="Match(Regexp)"/>
    public int? Match(TText pattern) => Distance(Find(pattern, isAnchored: true), advance: false);

    /// <summary>Searches, moves past the match and returns all the text passed.</summary>
    public TText? ScanUntil(Regexp pattern) => SearchFull(pattern, advance: true);

    /// <inheritdoc cref="ScanUntil(Regexp)"/>
    public TText? ScanUntil(TText pattern) => SearchFull(pattern, advance: true);

    /// <summary>Searches, moves past the match and returns the distance moved.</summary>
    public int? SkipUntil(Regexp pattern) => Distance(Find(pattern, isAnchored: false), advance: true);

    /// <inheritdoc cref="SkipUntil(Regexp)"/>
    public int? SkipUntil(TText pattern) => Distance(Find(pattern, isAnchored: false), advance: true);

    /// <summary>The text up to the end of the next match, without moving.</summary>
    public TText? CheckUntil(Regexp pattern) => SearchFull(pattern, advance: false);

    /// <inheritdoc cref="CheckUntil(Regexp)"/>
    public TText? CheckUntil(TText pattern) => SearchFull(pattern, advance: false);

    /// <summary>The distance to the end of the next match, without moving.</summary>
    public int? Exist(Regexp pattern) => Distance(Find(pattern, isAnchored: false), advance: false);

    /// <inheritdoc cref="Exist(Regexp)"/>
    public int? Exist(TText pattern) => Distance(Find(pattern, isAnchored: false), advance: false);

    /// <summary><c>Scan</c> if it is to advance, and otherwise <c>Check</c>.</summary>
    public TText? ScanFull(Regexp pattern, bool advance) => Passed(Find(pattern, isAnchored: true), advance);

    /// <inheritdoc cref="ScanFull(Regexp, bool)"/>
    public TText? ScanFull(TText pattern, bool advance) => Passed(Find(pattern, isAnchored: true), advance);

    /// <summary><c>ScanUntil</c> if it is to advance, and otherwise <c>CheckUntil</c>.</summary>
    public TText? SearchFull(Regexp pattern, bool advance) => Passed(Find(pattern, isAnchored: false), advance);

    /// <inheritdoc cref="SearchFull(Regexp, bool)"/>
    public TText? SearchFull(TText pattern, bool advance) => Passed(Find(pattern, isAnchored: false), advance);

    /// <summary>Scans one character.</summary>
    public TText? GetChar() => State.Take(IsAtEnd ? 0 : WidthAt(Position)) ? Matched : null;

    /// <summary>Scans one code unit, even out of a character.</summary>
    public TText? GetByte() => State.Take(IsAtEnd ? 0 : 1) ? Matched : null;

    /// <summary>Scans one code unit and returns its value.</summary>
    public int? ScanByte() => State.Take(IsAtEnd ? 0 : 1) ? UnitAt(Position - 1) : null;

    /// <summary>The value of the next code unit.</summary>
    public int? PeekByte() => IsAtEnd ? null : UnitAt(Position);

    /// <summary>Up to a number of code units from the position.</summary>
    public TText Peek(int length)
    {
        if (length < 0 && HasRest)
        {
            Require.ThrowNegativeSize();
        }

        return IsAtEnd ? Slice(0, 0) : Slice(Position, Position + Math.Min(length, RestSize));
    }

    /// <summary>Scans an optional sign and digits in base 10, or in base 16 with an optional <c>0x</c>.</summary>
    public BigInteger? ScanInteger(int radix = 10)
    {
        if (radix is not (10 or 16))
        {
            throw new ArgumentException(FormattableString.Invariant($"Unsupported integer base: {radix}, expected 10 or 16"))
                .RaisedAs("ArgumentError");
        }

        State.Clear();
        (BigInteger value, int length) = ReadInteger(radix);
        return State.Take(length) ? value : null;
    }

    /// <summary>Goes back to where the last match was sought from.</summary>
    /// <exception cref="InvalidOperationException">The last attempt did not match.</exception>
    public void Unscan() =>
        MoveTo(IsMatched
            ? State.Previous
            : throw new InvalidOperationException("unscan failed: previous match record not exist").RaisedAs("StringScanner::Error"));

    /// <summary>Goes to the start and forgets the match.</summary>
    public void Reset() => MoveTo(0);

    /// <summary>Goes to the end and forgets the match.</summary>
    public void Terminate() => MoveTo(TextLength);

    /// <summary>Makes the text longer, keeping the position and the match.</summary>
    /// <remarks>It takes time in proportion to what is added.</remarks>
    public void Concat(TText more)
    {
        Append(Require.NotNull(more));
        _text = null;
    }

    /// <summary>For a host whose string has changed in place: goes on in the new text, keeping the position and the match.</summary>
    /// <remarks>As in Ruby, the position may then lie past the end, where nothing matches, and groups are cut to what is left.</remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void UpdateText(TText text)
    {
        _text = Require.NotNull(text);
        ForgetAdditions();
        State.ForgetText();
    }

    /// <summary>The scanner's place for a log, such as <c>#&lt;StringScanner 2/9 "te" @ "st st..."&gt;</c>.</summary>
    public string Inspect()
    {
        const int Shown = 5;
        if (IsAtEnd)
        {
            return "#<StringScanner fin>";
        }

        string before = Position == 0
            ? ""
            : Quote(Slice(Math.Max(Position - Shown, 0), Position)).Insert(1, Position > Shown ? "..." : "") + " ";
        string after = Quote(Peek(Shown));
        return $"#<StringScanner {Position}/{TextLength} {before}@ {after.Insert(after.Length - 1, RestSize > Shown ? "..." : "")}>";
    }

    private protected abstract bool FindRegexp(Regexp pattern, bool isAnchored);

    private protected abstract bool FindText(TText pattern, bool isAnchored);

    private protected abstract TText TextOf(Needle needle);

    private protected abstract TText Slice(int start, int end);

    private protected abstract void Append(TText more);

    /// <summary>The text with all that has been appended.</summary>
    private protected abstract TText Joined();

    private protected abstract void ForgetAdditions();

    private protected abstract int UnitAt(int index);

    private protected abstract int WidthAt(int index);

    private protected abstract (BigInteger Value, int Length) ReadInteger(int radix);

    private protected abstract string Quote(TText text);

    private bool Find(Regexp pattern, bool isAnchored)
    {
        if (Require.NotNull(pattern).Needle is { } needle)
        {
            return Find(TextOf(needle), isAnchored);
        }

        State.Clear();
        return Position <= TextLength && FindRegexp(pattern, isAnchored);
    }

    private bool Find(TText pattern, bool isAnchored)
    {
        Require.NotNull(pattern);
        State.Clear();
        return Position <= TextLength && FindText(pattern, isAnchored);
    }

    private TText? Extract(int start, int end) => start > TextLength ? null : Slice(start, Math.Min(end, TextLength));

    private TText? ValueOf(GroupKey group) =>
        group.NameBytes is { } name ? Capture(State.Regexp?.Shape.Names.Find(name, State.Regexp.Encoding), name.ToString(), name.Encoding)
        : group.Name is null ? this[group.Number]
        : this[group.Name];

    private void MoveTo(int position)
    {
        State.Position = position;
        State.Clear();
    }

    private int? Distance(bool found, bool advance)
    {
        if (found && advance)
        {
            State.Position = State.MatchEnd;
        }

        return found ? State.MatchEnd - State.Previous : null;
    }

    private TText? Passed(bool found, bool advance) => Distance(found, advance) is null ? null : Slice(State.Previous, State.MatchEnd);

    /// <remarks>Unlike a match, a scanner puts an unknown name into its message as it is.</remarks>
    private TText? Capture(int[]? groups, string name, RubyEncoding? encoding = null) =>
        !IsMatched ? null
        : groups is null ? throw RegexpIndexException.NoGroup(name).Quoting(encoding)
        : this[State.Regexp!.Shape.Names.Choose(groups, State.Captures)];
}
