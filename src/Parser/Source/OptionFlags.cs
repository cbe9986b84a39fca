using System.Text;

namespace RubyRegex.Syntax;

/// <summary>Reads the letters that stand for options outside a pattern.</summary>
internal static class OptionFlags
{
    /// <summary>The option that <c>i</c>, <c>m</c> or <c>x</c> stands for; none for any other character.</summary>
    public static RegexpOptions OptionOf(int letter) => letter switch
    {
        'i' => RegexpOptions.IgnoreCase,
        'm' => RegexpOptions.Multiline,
        'x' => RegexpOptions.Extended,
        _ => RegexpOptions.None,
    };

    /// <summary>Reads the flags that <c>Regexp.new</c> takes as a string.</summary>
    /// <exception cref="ArgumentException">One is not known.</exception>
    public static RegexpOptions Parse(string flags)
    {
        RegexpOptions options = RegexpOptions.None;
        foreach (char letter in flags)
        {
            options |= OptionOf(letter) is not RegexpOptions.None and var option
                ? option
                : throw new ArgumentException($"unknown regexp option: {flags}").RaisedAs("ArgumentError");
        }

        return options;
    }

    /// <summary>What a literal's flags, in either case, make of its source; <see langword="null"/> when one is not known.</summary>
    /// <exception cref="RegexpSyntaxException">A flag names an encoding that the source is not in.</exception>
    public static (PatternSource Source, RegexpOptions Options)? OfLiteral(string source, string flags)
    {
        if (ReadLiteralFlags(flags.ToLowerInvariant()) is not var (options, encodingFlag))
        {
            return null;
        }

        if (encodingFlag is not ('e' or 's'))
        {
            return (new(source), options);
        }

        return source.TakeWhile(static unit => unit <= '\x7F').Count() is var ascii && ascii < source.Length
            ? throw Mismatch(encodingFlag, new(source), ascii)
            : (new(Encoding.ASCII.GetBytes(source), EncodingOf(encodingFlag)), options);
    }

    /// <summary>
    /// A literal's options, and the last of its flags that names an encoding; <see langword="null"/> if one is not known.
    /// </summary>
    public static (RegexpOptions Options, char EncodingFlag)? ReadLiteralFlags(string flags)
    {
        RegexpOptions options = RegexpOptions.None;
        char encodingFlag = default;
        foreach (char flag in flags)
        {
            if (flag is not ('i' or 'm' or 'x' or 'o' or 'n' or 'e' or 's' or 'u'))
            {
                return null;
            }

            options |= OptionOf(flag);
            encodingFlag = flag is 'n' or 'e' or 's' or 'u' ? flag : encodingFlag;
        }

        options |= encodingFlag == default ? 0 : encodingFlag == 'n' ? RegexpOptions.NoEncoding : RegexpOptions.FixedEncoding;
        return (options, encodingFlag);
    }

    public static RubyEncoding EncodingOf(char flag) => flag switch
    {
        'n' => RubyEncoding.Binary,
        'u' => RubyEncoding.Utf8,
        'e' => RubyEncoding.Find("EUC-JP"),
        _ => RubyEncoding.Find("Windows-31J"),
    };

    public static RegexpSyntaxException Mismatch(char flag, PatternSource source, int offset)
    {
        string reason = $"regexp encoding option '{flag}' differs from source encoding '{source.Encoding.Name}'";
        return new(reason, RegexpErrorKind.InvalidEncoding, reason, source.ToString(), offset);
    }
}
