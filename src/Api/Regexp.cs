using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using RubyRegex.Api;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Searching;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>
/// A regular expression with Ruby 4.0's syntax and answers. It is immutable and thread-safe, so build it once and share it.
/// </summary>
/// <remarks>
/// Unlike .NET's, <c>^</c> and <c>$</c> always match at each line, and <c>\w</c> and <c>\d</c> know only ASCII. A <i>position</i> counts
/// characters (code points), as in Ruby, and an <i>index</i> counts chars, as in .NET. More operations are in <see cref="StringMethods"/>,
/// <see cref="ByteStringMethods"/>, <see cref="SpanMethods"/> and <see cref="StreamMethods"/>. Any search can throw
/// <see cref="RegexpTimeoutException"/>, <see cref="RegexpLimitException"/> or <see cref="RegexpEncodingException"/>.
/// </remarks>
/// <example><code>
/// var date = new Regexp(@"(?&lt;year&gt;\d{4})-(?&lt;month&gt;\d\d)");
/// string? year = date.Match("due 2024-05")?["year"];   // 2024
/// </code></example>
[DebuggerDisplay("{Inspect(),nq}")]
[DebuggerTypeProxy(typeof(RegexpView))]
[TypeConverter(typeof(RegexpConverter))]
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(RegexpJsonConverter))]
#endif
public sealed class Regexp : IEquatable<Regexp>
{
    private readonly CallSettings _call;
    private readonly bool _hasOwnDemands;

    // The program for every string and UTF-8 span, once it is known that one program serves them all.
    private CompiledPattern? _unicodeProgram;

    /// <summary>Builds a regexp from a pattern in Ruby's syntax, written without slashes around it.</summary>
    /// <example><c>new Regexp(@"\A\d+\z").IsMatch("42")</c> tests that the whole text is digits.</example>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    [OverloadResolutionPriority(1)]
    public Regexp(string source)
        : this(source, RegexpOptions.None)
    {
    }

    /// <summary>Builds a regexp with options, such as <see cref="RegexpOptions.IgnoreCase"/>.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public Regexp(string source, RegexpOptions options)
        : this(new PatternSource(Require.NotNull(source)), options, settings: null)
    {
    }

    /// <summary>
    /// Builds a regexp with flags: <c>i</c> ignores case, <c>m</c> lets the dot match a line feed, and <c>x</c> ignores spaces.
    /// </summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public Regexp(string source, string flags)
        : this(source, OptionFlags.Parse(Require.NotNull(flags)))
    {
    }

    /// <summary>Builds a regexp from a pattern in another dialect.</summary>
    /// <example><c>new Regexp(@"(?P&lt;word&gt;\w+)", RegexpSyntax.Pcre)</c></example>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public Regexp(string source, RegexpSyntax syntax)
        : this(source, new RegexpSettings { Syntax = Require.NotNull(syntax) })
    {
    }

    /// <summary>Builds a regexp with a dialect, limits or handlers.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    [OverloadResolutionPriority(1)]
    public Regexp(string source, RegexpSettings settings)
        : this(new PatternSource(Require.NotNull(source)), Require.NotNull(settings).Options, settings)
    {
    }

    /// <summary>Builds a regexp from a pattern that is bytes in some encoding.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public Regexp(ByteString source, RegexpOptions options = RegexpOptions.None)
        : this(new PatternSource(Require.NotNull(source).Bytes.ToArray(), source.Encoding), options, settings: null)
    {
    }

    /// <inheritdoc cref="Regexp(ByteString, RegexpOptions)"/>
    public Regexp(ByteString source, RegexpSettings settings)
        : this(new PatternSource(Require.NotNull(source).Bytes.ToArray(), source.Encoding), Require.NotNull(settings).Options, settings)
    {
    }

    internal Regexp(PatternSource source, RegexpOptions options, RegexpSettings? settings)
    {
        Shape = new(source, options, settings);
        _call = CallSettings.Of(settings).Within(Shape);
        _hasOwnDemands = _call != CallSettings.Plain || Shape.Callouts is not null;
    }

    internal Regexp(ParsedPattern generated, CallSettings call) =>
        (Shape, _call, _hasOwnDemands, _unicodeProgram) = (generated, call, call != CallSettings.Plain, generated.Programs.Generated);

    private Regexp(Regexp original, CallSettings call)
    {
        (Shape, Needle, _unicodeProgram) = (original.Shape, original.Needle, original._unicodeProgram);
        (_call, _hasOwnDemands) = (call.Within(Shape), true);
    }

    private Regexp(Needle needle) => (Shape, Needle, _call) = (Needle.Shape, needle, CallSettings.Plain);

    /// <summary>The timeout of every regexp in the process that has none of its own.</summary>
    public static TimeSpan? DefaultTimeout
    {
        get => CallSettings.DefaultTimeout;
        set => CallSettings.DefaultTimeout = Require.Timeout(value, nameof(value));
    }

    /// <summary>
    /// The last match in a string on this thread (Ruby's <c>$~</c>), inside a <see cref="LastMatchScope"/>; <see langword="null"/> outside
    /// one.
    /// </summary>
    public static MatchData? LastMatch => LastMatchScope.Current?.Match;

    /// <summary>The pattern as it was given. One in an encoding that is not Unicode is given as its bytes, one to a char.</summary>
    public string Source => Pattern.SourceText;

    /// <summary>The pattern as it was given, in the regexp's <see cref="Encoding"/>.</summary>
    public ByteString SourceBytes => RegexpText.ToBytes(Pattern.Source, Encoding);

    /// <summary>The options, with <see cref="RegexpOptions.FixedEncoding"/> wherever the source implies it.</summary>
    public RegexpOptions Options => Pattern.Options;

    /// <summary>The dialect.</summary>
    public RegexpSyntax Syntax => Pattern.Syntax;

    /// <summary>The settings in force, with the options as they were given.</summary>
    public RegexpSettings Settings => _call.ApplyTo(Pattern.Settings);

    /// <summary>The regexp's own timeout, if it has one.</summary>
    public TimeSpan? Timeout => _call.Timeout;

    /// <summary>Whether the regexp ignores case.</summary>
    public bool IsCasefold => (Options & RegexpOptions.IgnoreCase) != 0;

    /// <summary>The encoding that the pattern is tied to; US-ASCII if it suits any.</summary>
    public RubyEncoding Encoding => Pattern.Encoding;

    /// <summary>Whether the pattern is tied to an encoding, as one with a character beyond ASCII is.</summary>
    public bool IsEncodingFixed => Pattern.IsEncodingFixed;

    /// <summary>How many groups capture, not counting the whole match.</summary>
    public int GroupCount => Shape.GroupCount - 1;

    /// <summary>The names of the groups, each once, in the order of the pattern.</summary>
    public IReadOnlyList<string> Names => Shape.Names.Names;

    /// <summary>The numbers of each name's groups.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<int>> NamedCaptures =>
        Shape.Names.All.ToDictionary(static name => name.Name, static IReadOnlyList<int> (name) => [.. name.Groups]);

    /// <summary>Whether every search takes time linear in the subject.</summary>
    /// <remarks>This and <see cref="Facts"/> build part of the regexp, under the same limits as a search.</remarks>
    public bool IsLinearTime
    {
        get
        {
            using BuildScope scope = BeginBuilding();
            return Pattern.MainProgram().IsLinearTime();
        }
    }

    /// <summary>Bounds on the length of a match, the text that it requires, and the like.</summary>
    public RegexpFacts Facts => Pattern.Facts ??= new(this);

    internal ParsedPattern Pattern => Needle is null ? Shape : Needle.Pattern;

    /// <summary>A pattern with the same groups: the pattern itself, or for a needle one that is already parsed.</summary>
    internal ParsedPattern Shape { get; }

    /// <summary>The text to find, in a regexp from <see cref="Literal(string)"/>.</summary>
    internal Needle? Needle { get; }

    /// <summary>The default timeout of the <see cref="Hosting.RubyVm"/> that built the regexp, if one did.</summary>
    internal SharedTimeout? VmTimeout => _call.VmTimeout;

    /// <summary>The syntax tree, parsed again if it has been let go.</summary>
    internal SyntaxTree Tree => Pattern.Tree;

    /// <summary>The limits of a call that begins now.</summary>
    internal CallLimits Limits => _call.Start();

    internal CancellationToken Cancellation => _call.Cancellation;

    internal long StackLimit => _call.StackLimit;

    internal object? CalloutState => _call.CalloutState;

    /// <summary>The one program for all chars and all UTF-8, if a call has found that there is one.</summary>
    internal CompiledPattern? UnicodeProgram => _unicodeProgram;

    /// <summary>Whether a call has the default limits and no callouts.</summary>
    internal bool IsPlain => !_hasOwnDemands && !CallSettings.HasDefaultTimeout;

    /// <summary>Escapes a text, so that as a pattern it matches itself.</summary>
    [OverloadResolutionPriority(1)]
    public static string Escape(string text) => Quoting.Escape(Subject.Of(text)).Text;

    /// <inheritdoc cref="Escape(string)"/>
    public static ByteString Escape(ByteString text) => Quoting.Escape(Require.NotNull(text));

    /// <summary>
    /// A text as a pattern, under Ruby's rules for a <c>String</c> given to <c>sub</c>, <c>gsub</c>, <c>scan</c>, <c>index</c>,
    /// <c>partition</c> or <c>split</c>. Nothing is parsed or compiled, so it is cheap to make one for each call.
    /// </summary>
    /// <remarks>
    /// As in Ruby, one space splits at runs of white space. Spans, streams and sets take it as the pattern that
    /// <see cref="Escape(string)"/> gives.
    /// </remarks>
    [OverloadResolutionPriority(1)]
    public static Regexp Literal(string text) => new(new Needle(Require.NotNull(text)));

    /// <inheritdoc cref="Literal(string)"/>
    public static Regexp Literal(ByteString text) => new(new Needle(Subject.Of(text).AsResult().Text));

    /// <summary>A regexp that matches any of some regexps, strings and <see cref="ByteString"/>s. A text matches itself.</summary>
    /// <remarks>Of each limit, the union takes the strictest that one of its regexps has.</remarks>
    public static Regexp Union(params object[] patterns) => RegexpUnion.Of(patterns);

    /// <inheritdoc cref="Union(object[])"/>
    public static Regexp Union(IEnumerable<object> patterns) => RegexpUnion.Of(patterns);

    /// <summary>
    /// Reads what <see cref="ToSavedForm"/>, <see cref="Inspect"/> or <see cref="ToString"/> writes, and the other default forms of
    /// <see cref="Regexpish"/>.
    /// </summary>
    /// <exception cref="FormatException">The text has none of those forms.</exception>
    /// <exception cref="RegexpSyntaxException">The pattern in it is not valid.</exception>
    public static Regexp Parse(string text) => Parse(text, RegexpSettings.Default);

    /// <inheritdoc cref="Parse(string)"/>
    /// <param name="text">The saved form.</param>
    /// <param name="settings">
    /// Limits and handlers, which are never saved. Its options are added to the text's, and its dialect is for a text that names none.
    /// </param>
    public static Regexp Parse(string text, RegexpSettings settings) =>
        SavedForm.Read(Require.NotNull(text), Require.NotNull(settings)) ?? throw new FormatException(WrittenRegexp.Malformed(text));

    /// <summary>
    /// As <see cref="Parse(string)"/>, but returns <see langword="false"/> for a wrong form or a pattern that is not valid.
    /// </summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out Regexp? regexp) =>
        TryParse(text, RegexpSettings.Default, out regexp);

    /// <summary>The same with settings, as for <see cref="Parse(string, RegexpSettings)"/>.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, RegexpSettings settings, [NotNullWhen(true)] out Regexp? regexp)
    {
        Require.NotNull(settings);
        try
        {
            regexp = text is null ? null : SavedForm.Read(text, settings);
        }
        catch (Exception error) when (error is RegexpSyntaxException or FormatException)
        {
            regexp = null;
        }

        return regexp is not null;
    }

    /// <summary>This regexp under other limits, for one call or many. It shares all compiled code, so it is cheap to make.</summary>
    /// <remarks>What is left out stays as it is. The limits mean what they do in <see cref="RegexpSettings"/>.</remarks>
    public Regexp WithLimits(
        TimeSpan? timeout = null, long? matchLimit = null, long? stackLimit = null, CancellationToken cancellationToken = default) =>
        new(this, _call.WithLimits(timeout, matchLimit, stackLimit, cancellationToken));

    /// <summary>
    /// This regexp, handing an object to its callouts as <see cref="CalloutContext.State"/>. It shares all compiled code.
    /// </summary>
    public Regexp WithCalloutState(object? state) => new(this, _call.WithCalloutState(state));

    /// <summary>
    /// Builds, outside any timeout, what an ordinary search of a string or of UTF-8 needs, and whatever else earlier calls have begun.
    /// </summary>
    /// <remarks>
    /// Only a huge pattern needs this: without it, each call that runs out of time while building has to begin a stage again.
    /// </remarks>
    /// <exception cref="RegexpLimitException">The regexp does not fit its <see cref="RegexpSettings.SizeLimit"/>.</exception>
    public void Prepare(CancellationToken cancellationToken = default)
    {
        var never = new Deadline(0, default, cancellationToken, [Cancellation]);
        never.CheckTokens();
        using var scope = BuildScope.Enter(in never);
        Pattern.Prepare();
        Pattern.Programs.Finish();
        Pattern.Facts ??= Pattern.MainProgram().HasBegunFacts
            ? new(WithLimits(System.Threading.Timeout.InfiniteTimeSpan, null, null, cancellationToken))
            : null;
        FindUnicodeProgram();
    }

    /// <summary>The name of a group, or <see langword="null"/> when it has none. Group 0 is the whole match.</summary>
    /// <exception cref="RegexpIndexException">There is no such group.</exception>
    public string? GroupNameFromNumber(int group) =>
        (uint)group <= (uint)GroupCount ? Shape.Names.NameOf(group) : throw RegexpIndexException.NoGroup(group);

    /// <summary>The number of the group that has a name, or -1 if none has. Of several that share the name, it is the last.</summary>
    public int GroupNumberFromName(string name) => Shape.Names.Find(Require.NotNull(name)) is [.., int last] ? last : -1;

    /// <summary>Finds the first match, or gives <see langword="null"/> if there is none.</summary>
    /// <example><c>if (new Regexp(@"(\w+)=(\d+)").Match(line) is { } match) { var (key, value) = match; }</c></example>
    public MatchData? Match(string text) => Finder.Search(this, Subject.Of(text)).Recorded().Match;

    /// <summary>
    /// Finds the first match from a position in characters, or from the end if negative. For chars, use <see cref="Search"/>.
    /// </summary>
    public MatchData? Match(string text, int position) => Finder.Match(this, Subject.Of(text), position).Recorded().Match;

    /// <summary>The first match at or after an index in chars. Anchors and look-behind still see the text before it.</summary>
    public MatchData? Search(string text, int startIndex = 0, SearchOptions options = SearchOptions.None) =>
        Finder.Search(this, Subject.Of(text), startIndex, options).Recorded().Match;

    /// <summary>The match that begins at an index in chars, or <see langword="null"/>.</summary>
    public MatchData? MatchAt(string text, int index, SearchOptions options = SearchOptions.None) =>
        Finder.MatchAt(this, Subject.Of(text), index, options).Recorded().Match;

    /// <summary>Every match, each found when it is asked for.</summary>
    /// <example><c>foreach (MatchData word in new Regexp(@"\w+").Matches("a bc")) { Console.WriteLine(word.Value); }</c></example>
    public IEnumerable<MatchData> Matches(string text) => MatchSequence.Of<char, MatchData>(this, Subject.Of(text));

    /// <summary>Whether the pattern matches anywhere in the text. Allocates nothing.</summary>
    public bool IsMatch(string text) => Finder.IsMatch(this, (text ?? Require.NotNull(text)).AsSpan());

    /// <summary>Whether there is a match from a position in characters. A negative one counts from the end.</summary>
    public bool IsMatch(string text, int position) => Finder.IsMatch(this, Subject.Of(text), position);

    /// <summary>Whether there is a match. Allocates nothing.</summary>
    public bool IsMatch(ReadOnlySpan<char> text) => Finder.IsMatch(this, text);

    /// <summary>Whether there is a match in UTF-8, where an invalid byte is one character. Allocates nothing.</summary>
    public bool IsMatch(ReadOnlySpan<byte> text) => Finder.IsMatch(this, text);

    /// <summary>How many matches there are. Allocates nothing.</summary>
    public int Count(string text) => Count(Require.NotNull(text).AsSpan());

    /// <inheritdoc cref="Count(string)"/>
    public int Count(ReadOnlySpan<char> text) => Finder.Count(RentFor(text), text);

    /// <summary>How many matches there are in UTF-8, where an invalid byte is one character. Allocates nothing.</summary>
    public int Count(ReadOnlySpan<byte> text) => Finder.Count(RentFor(text), text);

    /// <summary>The place of every match, in chars. Allocates nothing.</summary>
    public MatchEnumerator<char> EnumerateMatches(string text) =>
        new(this, ProgramFor(Require.NotNull(text).AsSpan(), text), text.AsSpan(), isImmutable: true);

    /// <inheritdoc cref="EnumerateMatches(string)"/>
    public MatchEnumerator<char> EnumerateMatches(ReadOnlySpan<char> text) => new(this, ProgramFor(text), text);

    /// <summary>The place of every match in UTF-8, in bytes. Allocates nothing.</summary>
    public MatchEnumerator<byte> EnumerateMatches(ReadOnlySpan<byte> text) => new(this, ProgramFor(text), text);

    /// <summary>For each match the texts of its groups, or the match alone when the regexp has no groups.</summary>
    /// <example><c>new Regexp(@"(\w)=(\d)").Scan("a=1 b=2")</c> gives <c>[a, 1]</c> and <c>[b, 2]</c>.</example>
    public IReadOnlyList<string?[]> Scan(string text) => Collector.Scan<char, string>(this, Subject.Of(text));

    /// <summary>Splits a text at each match. The texts of a separator's groups come between the fields.</summary>
    /// <example><c>new Regexp(@",\s*").Split("a, b,")</c> gives <c>a</c> and <c>b</c>.</example>
    /// <param name="text">The subject.</param>
    /// <param name="limit">If positive, the most fields to make. If zero, empty fields at the end are dropped; if negative, kept.</param>
    public string[] Split(string text, int limit = 0) => Splitter.Split<char, string>(this, Subject.Of(text), limit);

    /// <summary>Replaces the first match with a template, as for <see cref="Gsub(string, string)"/>.</summary>
    public string Sub(string text, string template) =>
        Substitution.First(this, Subject.Of(text), Template.Of(this, Subject.Of(template))).Text;

    /// <summary>Replaces the first match with a function's result. A result of <see langword="null"/> leaves the match as it is.</summary>
    public string Sub(string text, Func<MatchData, string?> evaluator) =>
        Substitution.First(this, Subject.Of(text), Replacement.Of(evaluator)).Text;

    /// <summary>Replaces the first match with its entry in a table. A match that is not a key is removed.</summary>
    public string Sub(string text, IReadOnlyDictionary<string, string> table) =>
        Substitution.First(this, Subject.Of(text), Replacement.Of(table)).Text;

    /// <summary>
    /// Replaces every match with a template. In it <c>\0</c> is the match, <c>\1</c> to <c>\9</c> and <c>\k&lt;name&gt;</c> are groups,
    /// <c>\`</c> and <c>\'</c> are the text before and after, and <c>\\</c> is a backslash. <c>$1</c> is plain text.
    /// </summary>
    /// <example><c>new Regexp(@"(\d+)-(\d+)").Gsub("1-2", @"\2-\1")</c> gives <c>2-1</c>.</example>
    /// <exception cref="RegexpIndexException">There is a match, and the template names a group that the regexp lacks.</exception>
    public string Gsub(string text, string template) => Gsub(text, template, -1, out _);

    /// <summary>Replaces every match with a function's result. A result of <see langword="null"/> leaves the match as it is.</summary>
    public string Gsub(string text, Func<MatchData, string?> evaluator) => Gsub(text, evaluator, -1, out _);

    /// <summary>Replaces every match with its entry in a table. A match that is not a key is removed.</summary>
    public string Gsub(string text, IReadOnlyDictionary<string, string> table) => Gsub(text, table, -1, out _);

    /// <summary>Makes at most <paramref name="limit"/> replacements, or all if it is negative, and counts those made.</summary>
    public string Gsub(string text, string template, int limit, out int count) =>
        Substitution.All(this, Subject.Of(text), Template.Of(this, Subject.Of(template)), limit, out count).Text;

    /// <inheritdoc cref="Gsub(string, string, int, out int)"/>
    public string Gsub(string text, Func<MatchData, string?> evaluator, int limit, out int count) =>
        Substitution.All(this, Subject.Of(text), Replacement.Of(evaluator), limit, out count).Text;

    /// <inheritdoc cref="Gsub(string, string, int, out int)"/>
    public string Gsub(string text, IReadOnlyDictionary<string, string> table, int limit, out int count) =>
        Substitution.All(this, Subject.Of(text), Replacement.Of(table), limit, out count).Text;

    /// <summary>The regexp as a literal, such as <c>/ab+c/i</c>.</summary>
    public string Inspect() => InspectBytes().ToString();

    /// <summary>The same as bytes, with their encoding.</summary>
    public ByteString InspectBytes() => RegexpText.Inspect(Pattern);

    /// <summary>
    /// The regexp as a group with its flags, such as <c>(?i-mx:ab+c)</c>, which can be put inside another pattern. In other dialects, the
    /// source.
    /// </summary>
    public override string ToString() => Syntax.IsRuby ? ToByteString().ToString() : Source;

    /// <summary><see cref="ToString"/>, in the regexp's <see cref="Encoding"/>.</summary>
    public ByteString ToByteString() => Syntax.IsRuby ? RegexpText.Embeddable(Pattern, escapeSlash: true) : SourceBytes;

    /// <summary>
    /// Text from which <see cref="Parse(string)"/> makes an equal regexp, in this release and every later one. Limits and handlers
    /// are not saved. A plain Ruby regexp gives its literal, such as <c>/ab+c/i</c>.
    /// </summary>
    public string ToSavedForm() => SavedForm.Write(this);

    /// <summary>Whether it has the same source, encoding, options and dialect. Limits and handlers do not count.</summary>
    public bool Equals([NotNullWhen(true)] Regexp? other) =>
        other is not null && (Pattern == other.Pattern || (
            ((Options ^ other.Options) & ~RegexpOptions.NoEncoding) == 0 && Encoding == other.Encoding && Syntax == other.Syntax &&
            Source == other.Source));

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as Regexp);

    /// <inheritdoc/>
    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Source) ^ (int)(Options & ~RegexpOptions.NoEncoding);

    /// <summary>This regexp, searching chars and UTF-8 with a program that a tool has derived from its own.</summary>
    internal Regexp WithProgram(CompiledPattern program) => new(this, _call) { _unicodeProgram = program };

    /// <summary>The program for a string or for UTF-8.</summary>
    /// <param name="text">The subject.</param>
    /// <param name="owner">The string that it is, if known: a long string remembers whether it is ASCII.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal CompiledPattern ProgramFor<TUnit>(ReadOnlySpan<TUnit> text, string? owner = null) =>
        _unicodeProgram ?? FindProgram(text, owner, Limits);

    /// <summary>Rents a searcher for that program. One deadline covers building and searching.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Searcher<TUnit> RentFor<TUnit>(ReadOnlySpan<TUnit> text, string? owner = null) =>
        _unicodeProgram is { } program ? Rent<TUnit>(program) : FindProgramAndRent(text, owner);

    /// <summary>Puts what this thread builds under the limits of a call that begins now.</summary>
    internal BuildScope BeginBuilding()
    {
        Cancellation.ThrowIfCancellationRequested();
        return BuildScope.Enter(Limits.Deadline);
    }

    internal CompiledPattern? FindUnicodeProgram()
    {
        CompiledPattern? program = _unicodeProgram ?? (Pattern.ServesAllUnicode() ? Pattern.MainProgram() : null);
        _unicodeProgram ??= Pattern.Programs.Account.HasOverflowed ? null : program;
        return program;
    }

    /// <summary>The program for valid text in any encoding.</summary>
    internal CompiledPattern ProgramFor(RubyEncoding encoding, bool isAscii)
    {
        if (Pattern.KnownProgramFor(encoding, isAscii) is { } known)
        {
            return known;
        }

        using BuildScope scope = BeginBuilding();
        return Pattern.ProgramFor(encoding, isAscii);
    }

    /// <summary>Rents a searcher for that program.</summary>
    internal Searcher<TUnit> RentFor<TUnit>(RubyEncoding encoding, bool isAscii) =>
        Pattern.KnownProgramFor(encoding, isAscii) is { } known ? Rent<TUnit>(known) : RentFor<TUnit>(encoding, isAscii, Limits);

    internal Searcher<TUnit> RentFor<TUnit>(RubyEncoding encoding, bool isAscii, in CallLimits limits)
    {
        if (Pattern.KnownProgramFor(encoding, isAscii) is not { } program)
        {
            using var scope = BuildScope.Enter(limits.Deadline);
            program = Pattern.ProgramFor(encoding, isAscii);
        }

        return Rent<TUnit>(program, in limits);
    }

    /// <summary>Rents a searcher under this regexp's limits, with its callouts attached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Searcher<TUnit> Rent<TUnit>(CompiledPattern program) => IsPlain ? program.Rent<TUnit>() : RentUnderLimits<TUnit>(program);

    /// <summary>The same under given limits.</summary>
    internal Searcher<TUnit> Rent<TUnit>(CompiledPattern program, in CallLimits limits)
    {
        Searcher<TUnit> searcher = program.Rent<TUnit>(in limits);
        searcher.State.Callouts = Shape.Callouts is null ? null : new CalloutHost(this, searcher.Budget, typeof(TUnit) == typeof(char));
        return searcher;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Searcher<TUnit> RentUnderLimits<TUnit>(CompiledPattern program) => Rent<TUnit>(program, Limits);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Searcher<TUnit> FindProgramAndRent<TUnit>(ReadOnlySpan<TUnit> text, string? owner)
    {
        CallLimits limits = Limits;
        return Rent<TUnit>(FindProgram(text, owner, in limits), in limits);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private CompiledPattern FindProgram<TUnit>(ReadOnlySpan<TUnit> text, string? owner, in CallLimits limits)
    {
        if (Pattern.IsKnownToDependOnAscii && Pattern.KnownProgramFor(RubyEncoding.Utf8, IsAscii(text, owner)) is { } known)
        {
            return known;
        }

        using var scope = BuildScope.Enter(limits.Deadline);
        return FindUnicodeProgram() ?? Pattern.ProgramFor(RubyEncoding.Utf8, IsAscii(text, owner));

        static bool IsAscii(ReadOnlySpan<TUnit> text, string? owner) => owner is null ? Spans.IsAscii(text) : Subject.Of(owner).IsAscii;
    }
}
