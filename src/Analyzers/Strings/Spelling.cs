using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace RubyRegex.Analyzers;

internal enum Quoting
{
    /// <summary>Not known, so the char cannot be edited.</summary>
    None,
    Regular,
    Verbatim,
    Raw,
}

/// <summary>The source code that stands for one char of a string.</summary>
internal readonly record struct Spelling(TextSpan Span, Quoting Quoting)
{
    public static IEnumerable<Spelling> OfLiteral(SyntaxToken token)
    {
        string text = token.Text;
        int quotes = text.TakeWhile(character => character == '"').Count();
        return token.Kind() switch
        {
            SyntaxKind.SingleLineRawStringLiteralToken or SyntaxKind.MultiLineRawStringLiteralToken =>
                OfRaw(token, text.Length - quotes, IndentBefore(text, text.Length - quotes)),
            _ when token.IsVerbatimStringLiteral() => OfQuoted(token, 2, Quoting.Verbatim, doubled: "\""),
            _ => OfQuoted(token, 1, Quoting.Regular, doubled: ""),
        };
    }

    public static IEnumerable<Spelling> OfInterpolated(InterpolatedStringTextSyntax piece)
    {
        var whole = (InterpolatedStringExpressionSyntax)piece.Parent!;
        string close = whole.StringEndToken.Text;
        return whole.StringStartToken.Kind() switch
        {
            SyntaxKind.InterpolatedStringStartToken => OfQuoted(piece.TextToken, 0, Quoting.Regular, doubled: "{}"),
            SyntaxKind.InterpolatedVerbatimStringStartToken => OfQuoted(piece.TextToken, 0, Quoting.Verbatim, doubled: "\"{}"),
            _ => OfRawLines(piece.TextToken, piece.TextToken.Text.Length, IndentBefore(close, close.TrimEnd('"').Length) ?? 0),
        };
    }

    /// <summary>A text as it must be written in this char's place.</summary>
    public string Escape(string text) => Quoting == Quoting.Regular ? text.Replace(@"\", @"\\") : text;

    private static List<Spelling> OfQuoted(SyntaxToken token, int start, Quoting quoting, string doubled)
    {
        (string text, List<Spelling> chars) = (token.Text, []);
        int end = text.Length - (start > 0 ? 1 : 0);
        for (int index = start; index < end;)
        {
            int width = quoting == Quoting.Regular && text[index] == '\\' ? EscapeWidth(text, index)
                : doubled.IndexOf(text[index]) >= 0 ? 2
                : 1;
            bool isPair = width > @"\uFFFF".Length && !text.AsSpan(index).StartsWith(@"\U0000".AsSpan());
            chars.AddRange(Enumerable.Repeat(new Spelling(new(token.SpanStart + index, width), quoting), isPair ? 2 : 1));
            index += width;
        }

        return chars;
    }

    private static int EscapeWidth(string text, int index) => text.ElementAtOrDefault(index + 1) switch
    {
        'u' => @"\uFFFF".Length,
        'U' => @"\U0010FFFF".Length,
        'x' => 2 + text.Substring(index + 2, Math.Min(4, text.Length - index - 2)).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };

    /// <summary>How much white space stands before the closing quotes, if they have a line of their own.</summary>
    private static int? IndentBefore(string text, int quotes) =>
        LineStart(text, quotes) is > 0 and int start ? quotes - start : null;

    private static int LineStart(string text, int index)
    {
        while (index > 0 && !SyntaxFacts.IsNewLine(text[index - 1]))
        {
            index--;
        }

        return index;
    }

    private static List<Spelling> OfRaw(SyntaxToken token, int quotes, int? indent)
    {
        int end = indent is null ? quotes : quotes - indent.Value - 1;
        end -= indent is not null && token.Text.AsSpan(0, end + 1).EndsWith("\r\n".AsSpan()) ? 1 : 0;
        return OfRawLines(token, end, indent ?? 0);
    }

    /// <summary>Goes back from the end of the content until the value is covered, leaving out each line's indentation.</summary>
    private static List<Spelling> OfRawLines(SyntaxToken token, int end, int indent)
    {
        (string text, int length, List<Spelling> chars) = (token.Text, token.ValueText.Length, []);
        while (end >= 0 && chars.Count < length)
        {
            int start = LineStart(text, end);
            for (int index = end - 1; index >= Math.Max(0, start - 1) && chars.Count < length; index--)
            {
                if (start == 0 || index < start || index >= start + indent)
                {
                    chars.Add(new(new(token.SpanStart + index, 1), Quoting.Raw));
                }
            }

            end = start - 1;
        }

        chars.Reverse();
        return chars;
    }
}
