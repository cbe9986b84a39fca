using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>A source made ready for the lexer, with its encoding settled.</summary>
/// <param name="Text">The characters to lex.</param>
/// <param name="Encoding">The encoding whose codes those are.</param>
/// <param name="IsFixed">Whether the regexp is tied to that encoding.</param>
/// <param name="IsNeutral">Whether any other ASCII-compatible encoding would give the same characters.</param>
internal readonly record struct PreparedPattern(PatternText Text, RubyEncoding Encoding, bool IsFixed, bool IsNeutral)
{
    public static PreparedPattern AsWritten(PatternSource source, RegexpOptions options, RubyEncoding encoding) =>
        new(new SourceCursor(source, options, encoding).ReadAll(), encoding, IsFixed: true, IsNeutral: false);

    /// <summary>Applies the rules of <c>Regexp.new</c>.</summary>
    public static PreparedPattern ForRuby(PatternSource source, RegexpOptions options)
    {
        bool isBinary = (options & RegexpOptions.NoEncoding) != 0;
        bool asksFixed = (options & RegexpOptions.FixedEncoding) != 0;
        if (isBinary && source.Encoding != RubyEncoding.Binary &&
            (source.Encoding.IsAsciiCompatible ? FirstNonAscii(source) : 0) is { } offset)
        {
            throw SyntaxError.CharacterInBinaryPattern.At(offset, source, options);
        }

        RubyEncoding encoding = isBinary ? RubyEncoding.Binary : source.Encoding;
        if (!encoding.IsAsciiCompatible)
        {
            return AsWritten(source, options, encoding);
        }

        var pass = new RubyPreprocessor(new(source, options, encoding), extended: (options & RegexpOptions.Extended) != 0);
        pass.Run();
        if (pass.FixedEncoding is { } fixedEncoding)
        {
            return fixedEncoding == encoding || !(isBinary || asksFixed)
                ? new(pass.Text, fixedEncoding, IsFixed: true, IsNeutral: false)
                : throw SyntaxError.IncompatibleEncoding.At(0, source, options);
        }

        return new(pass.Text, asksFixed ? encoding : RubyEncoding.UsAscii, asksFixed, IsNeutral: !pass.DependsOnTarget);
    }

    /// <summary>Reads the source again as if it were written in a subject's encoding.</summary>
    public static PreparedPattern ForRubySubject(PatternSource source, RegexpOptions options, RubyEncoding target)
    {
        // Ruby forgets the x flag in this pass, so a bad escape in a comment is an error now.
        var pass = new RubyPreprocessor(new(source, options, target), extended: false);
        try
        {
            pass.Run();
        }
        catch (RegexpSyntaxException exception)
        {
            throw new RegexpEncodingException($"regexp preprocess failed: {exception.Reason}", isCompatibilityError: false);
        }

        return new(pass.Text, target, IsFixed: false, IsNeutral: false);
    }

    /// <summary>The encoding that one piece of an interpolated literal ties it to, if any.</summary>
    public static RubyEncoding? FixedEncodingOf(PatternSource piece, RegexpOptions options)
    {
        if (!piece.Encoding.IsAsciiCompatible)
        {
            return AsWritten(piece, options, piece.Encoding).Encoding;
        }

        var pass = new RubyPreprocessor(new(piece, options, piece.Encoding), extended: (options & RegexpOptions.Extended) != 0);
        pass.Run();
        return pass.FixedEncoding;
    }

    private static int? FirstNonAscii(PatternSource source)
    {
        for (int offset = 0; offset < source.Length; offset++)
        {
            if (source.Read(offset) is not { Code: < CodePoint.AsciiLimit, Width: 1 })
            {
                return offset;
            }
        }

        return null;
    }
}
