using System.Globalization;
using RubyRegex.Api;

namespace RubyRegex.Hosting;

/// <summary>Builds the regexps of one Ruby VM as Ruby does, keeps the recent ones, and holds their default timeout. Thread-safe.</summary>
public sealed class RubyVm
{
    private const RegexpOptions RubyOptions = RegexpText.LetterOptions | RegexpOptions.FixedEncoding | RegexpOptions.NoEncoding;

    private readonly SharedTimeout _timeout = new();
    private readonly RegexpCache _cache;

    /// <summary>Makes one with no timeout.</summary>
    /// <param name="settings">The limits and handlers of all its regexps.</param>
    /// <param name="cacheCapacity">How many regexps it keeps.</param>
    public RubyVm(RegexpSettings? settings = null, int cacheCapacity = 256)
    {
        Settings = (settings ?? RegexpSettings.Default) with { VmTimeout = _timeout };
        _cache = new(cacheCapacity, Settings);
    }

    /// <summary>The settings that make any regexp one of this VM's.</summary>
    public RegexpSettings Settings { get; }

    /// <summary>Ruby's <c>Regexp.timeout</c>, for this VM alone. Without one, <see cref="Regexp.DefaultTimeout"/> applies.</summary>
    public TimeSpan? Timeout
    {
        get => _timeout.Value;
        set => _timeout.Value = Checked(value);
    }

    /// <summary>Ruby's <c>Regexp.new</c> with options as an integer, of which only the bits that Ruby knows count.</summary>
    public Regexp New(ByteString source, long options = 0, TimeSpan? timeout = null)
    {
        Regexp regexp = _cache.Get(Require.NotNull(source).Bytes, source.Encoding, (RegexpOptions)(options & (long)RubyOptions));
        return timeout is null ? regexp : regexp.WithLimits(Checked(timeout));
    }

    /// <summary>Ruby's <c>Regexp.new</c> with flags such as <c>"imx"</c>.</summary>
    public Regexp New(ByteString source, string flags) => New(source, (long)Syntax.OptionFlags.Parse(Require.NotNull(flags)));

    /// <summary>Ruby's <c>Regexp.union</c> of regexps and <see cref="ByteString"/>s.</summary>
    public Regexp Union(params object[] patterns) =>
        Regexp.Union(patterns) is var union && union.VmTimeout == _timeout ? union : New(union.SourceBytes, (long)union.Options);

    /// <summary>Evaluates a literal such as <c>/a+/in</c>. Once it is cached, this allocates nothing.</summary>
    /// <param name="source">What stands between the delimiters, as the host's lexer leaves it.</param>
    /// <param name="encoding">The script's encoding.</param>
    /// <param name="flags">Any of <c>i m x o n e s u</c>. It is for the host to evaluate a literal with <c>o</c> only once.</param>
    public Regexp Literal(ReadOnlySpan<byte> source, RubyEncoding encoding, string flags = "")
    {
        var literal = LiteralFlags.Read(Require.NotNull(flags));
        try
        {
            return _cache.Get(source, literal.EncodingOfWhole(source, Require.NotNull(encoding)), literal.Options);
        }
        catch (RegexpSyntaxException error)
        {
            error.RaisedAs(LiteralFlags.ErrorClass);
            throw;
        }
    }

    /// <summary>Evaluates a literal with <c>#{…}</c> in it.</summary>
    /// <param name="pieces">
    /// The script's own text and the interpolated strings by turns, beginning with text, which may be empty. An interpolated regexp
    /// is given as its <see cref="Regexp.ToByteString"/>.
    /// </param>
    /// <param name="flags">As for <see cref="Literal"/>.</param>
    public Regexp Interpolate(IReadOnlyList<ByteString> pieces, string flags = "")
    {
        var literal = LiteralFlags.Read(Require.NotNull(flags));
        ByteString source = Interpolation.Join(Require.NotNull(pieces), literal);
        return _cache.Get(source.Bytes, source.Encoding, literal.Options);
    }

    private static TimeSpan? Checked(TimeSpan? timeout) => timeout <= TimeSpan.Zero
        ? throw new ArgumentException($"invalid timeout: {timeout.Value.TotalSeconds.ToString(CultureInfo.InvariantCulture)}")
            .RaisedAs("ArgumentError")
        : timeout;
}
