using RubyRegex.Engine.Limits;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>Regexp.union</c>, with its rules for the encoding of the result.</summary>
internal sealed class RegexpUnion
{
    private RubyEncoding? _wide;
    private RubyEncoding? _fixed;
    private bool _hasAscii;

    public static Regexp Of(IEnumerable<object> patterns)
    {
        object[] items = [.. Require.NotNull(patterns)];
        switch (items)
        {
            case []:
                return new("(?!)");
            case [Regexp only]:
                return only;
            case [string only]:
                return new(Regexp.Escape(only));
            case [ByteString only]:
                return new(Regexp.Escape(only));
        }

        var union = new RegexpUnion();
        List<ByteString> branches = [];

        // Once the source is too long for the constructor, more branches would only add to the cost of being refused.
        for (long length = 0; branches.Count < items.Length && length <= PatternLimits.MaxLength;)
        {
            branches.Add(union.Branch(items[branches.Count]));
            length += branches[branches.Count - 1].Length;
        }

        RubyEncoding encoding = union._wide ?? union._fixed ?? RubyEncoding.Binary;
        var source = new TextBuilder<byte>([], encoding);
        for (int i = 0; i < branches.Count; i++)
        {
            source.AppendAscii(i > 0 ? "|" : "");
            source.Append(branches[i].Bytes, encoding);
        }

        Regexp[] members = [.. items.OfType<Regexp>()];
        if (members.Length == 0)
        {
            return new(source.Finish().Text);
        }

        var result = new Regexp(source.Finish().Text, SettingsOf(members));
        IEnumerable<CancellationToken> tokens = members.Select(static member => member.Cancellation);
        return tokens.Where(static token => token.CanBeCanceled).Distinct().ToArray() switch
        {
            [] => result,
            [var only] => result.WithLimits(cancellationToken: only),
            var several => result.WithLimits(cancellationToken: CancellationTokenSource.CreateLinkedTokenSource(several).Token),
        };
    }

    /// <summary>The strictest of each limit. The members must share their dialect, and the options that no source can spell.</summary>
    private static RegexpSettings SettingsOf(Regexp[] members)
    {
        const RegexpOptions Spelt = RegexpText.LetterOptions | RegexpOptions.FixedEncoding | RegexpOptions.NoEncoding;
        RegexpSettings[] all = Array.ConvertAll(members, static member => member.Settings);
        if (!Array.TrueForAll(all, each => each.Syntax == all[0].Syntax && ((each.Options ^ all[0].Options) & ~Spelt) == 0))
        {
            throw new ArgumentException("The regexps of a union must have one dialect, and the same options besides i, m and x.");
        }

        return new()
        {
            Syntax = all[0].Syntax,
            Options = all[0].Options & ~Spelt,
            Execution = Array.Exists(all, static each => each.Execution == ExecutionMode.Interpreted) ? ExecutionMode.Interpreted : default,
            Timeout = Array.Exists(all, static each => each.Timeout > TimeSpan.Zero)
                ? members.Select(static member => member.Limits.Deadline.Timeout).Where(static timeout => timeout > TimeSpan.Zero).Min()
                : Array.TrueForAll(all, static each => each.Timeout is not null) ? all[0].Timeout : null,
            VmTimeout = Array.Find(all, static each => each.VmTimeout is not null)?.VmTimeout,
            MatchLimit = all.Min(static each => each.MatchLimit),
            StackLimit = Lowest(all.Select(static each => each.StackLimit), CallLimits.DefaultStackLimit),
            SizeLimit = Lowest(all.Select(static each => each.SizeLimit), PatternLimits.DefaultSize),
        };
    }

    private static long? Lowest(IEnumerable<long?> limits, long usual) => limits.OrderBy(limit => limit ?? usual).First();

    private static RegexpEncodingException Conflict(RubyEncoding first, RubyEncoding second) =>
        new($"incompatible encodings: {first.Name} and {second.Name}", isCompatibilityError: false);

    private static RubyEncoding Agree(RubyEncoding? known, RubyEncoding encoding) =>
        known is null || known == encoding ? encoding : throw Conflict(known, encoding);

    private ByteString Branch(object pattern)
    {
        switch (pattern)
        {
            case string text:
                return Branch(new ByteString(text));
            case ByteString text:
                Admit(text.Encoding, isFixed: !text.IsAscii);
                return Quoting.Escape(text);
            case Regexp { Syntax.IsRuby: true } regexp:
                Admit(regexp.Encoding, regexp.IsEncodingFixed);
                return RegexpText.Embeddable(regexp.Pattern, escapeSlash: false);
            default:
                throw new ArgumentException("A union is made of strings, ByteStrings and regexps in Ruby's dialect.", nameof(pattern));
        }
    }

    private void Admit(RubyEncoding encoding, bool isFixed)
    {
        if (!encoding.IsAsciiCompatible)
        {
            _wide = Agree(_wide, encoding);
        }
        else if (isFixed)
        {
            _fixed = Agree(_fixed, encoding);
        }
        else
        {
            _hasAscii = true;
        }

        if (_wide is not null && _hasAscii)
        {
            throw new RegexpEncodingException($"ASCII incompatible encoding: {_wide.Name}", isCompatibilityError: false);
        }

        if (_wide is not null && _fixed is not null)
        {
            throw Conflict(_wide, _fixed);
        }
    }
}
