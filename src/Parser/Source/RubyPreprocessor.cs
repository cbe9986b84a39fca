using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>
/// The pass that Ruby makes before its parser sees a pattern. It drops comments, turns byte and Unicode escapes into characters,
/// and finds out whether the pattern is tied to an encoding.
/// </summary>
/// <remarks>It follows brackets and parentheses only roughly, and that shows: in <c>/[]#]/x</c> it sees a comment.</remarks>
internal sealed class RubyPreprocessor(SourceCursor cursor, bool extended)
{
    private const string HexDigits = "0123456789ABCDEF";
    private const int MaxUnicodeDigits = 6;

    private bool _isExtended = extended;
    private bool _hasProperty;
    private int _classDepth;
    private int _groupDepth;
    private bool _hasUnclosedComment;
    private ExtendedScope? _scope;

    public readonly PatternText Text = new(cursor.Length);

    /// <summary>The encoding that the pattern's characters, escapes or properties tie it to.</summary>
    public RubyEncoding? FixedEncoding { get; private set; }

    /// <summary>Whether this pass could give another result when it is made again for a subject's encoding.</summary>
    public bool DependsOnTarget { get; private set; }

    public void Run()
    {
        while (!cursor.AtEnd)
        {
            int offset = cursor.Offset;
            int code = cursor.Next();
            switch (code)
            {
                case '\\':
                    ReadEscape(offset);
                    continue;
                case '#' when _isExtended && _classDepth == 0:
                    SkipLineComment();
                    continue;
                case '(' when _classDepth == 0:
                    if (TrySkipGroupComment())
                    {
                        continue;
                    }

                    OpenGroup();
                    break;
                case ')' when _classDepth == 0:
                    CloseGroup();
                    break;
                case '[':
                    _classDepth++;
                    break;
                case ']' when _classDepth > 0:
                    _classDepth--;
                    break;
                case >= CodePoint.AsciiLimit:
                    Fix(cursor.Encoding, SyntaxError.CharacterAfterUnicodeEscape, offset);
                    break;
            }

            Text.Append(code, offset);
        }

        FixedEncoding ??= _hasProperty ? cursor.Encoding : null;
    }

    private void ReadEscape(int start)
    {
        if (cursor.AtEnd)
        {
            throw cursor.Error(SyntaxError.ShortEscape, start);
        }

        // \1 to \177 may be back-references, and are left to the parser.
        bool isHighOctal = cursor.Peek() is >= '2' and <= '7' && cursor.Peek(1) is >= '0' and <= '7' && cursor.Peek(2) is >= '0' and <= '7';
        int code = cursor.Next();
        if (isHighOctal || code is '0' or 'x' or 'c' or 'C' or 'M')
        {
            cursor.Offset = start;
            ReadBytes();
        }
        else if (code == 'u')
        {
            ReadUnicode(start);
        }
        else
        {
            if (code >= CodePoint.AsciiLimit && cursor.Encoding.MaxWidth > 1)
            {
                Fix(cursor.Encoding, SyntaxError.CharacterAfterUnicodeEscape, start);
            }

            _hasProperty |= code is 'p' or 'P';
            DependsOnTarget |= code >= CodePoint.AsciiLimit;
            Text.Append('\\', start);
            Text.Append(code, start + 1);
        }
    }

    private void ReadBytes()
    {
        int start = cursor.Offset;
        if (cursor.Encoding == RubyEncoding.UsAscii)
        {
            // US-ASCII has no say in what the bytes mean; the subject's encoding will.
            DependsOnTarget = true;
            RubyByteEscapes.ReadByte(cursor);
            int end = cursor.Offset;
            for (cursor.Offset = start; cursor.Offset < end; cursor.Offset++)
            {
                Text.Append(cursor.Peek(), cursor.Offset);
            }

            return;
        }

        Append(RubyByteEscapes.ReadCharacter(cursor), cursor.Encoding, SyntaxError.BytesAfterUnicodeEscape, start);
    }

    private void ReadUnicode(int start)
    {
        if (cursor.AtEnd)
        {
            throw cursor.Error(SyntaxError.ShortEscape, start);
        }

        if (!cursor.TrySkip('{'))
        {
            bool isComplete = cursor.ReadDigits(Digits.Hex, 4, out int code) == 4;
            AppendUnicode(isComplete ? code : throw cursor.Error(SyntaxError.BadUnicodeEscape, start), start);
            return;
        }

        int lengthBefore = Text.Length;
        while (true)
        {
            while (cursor.Peek() is ' ' or (>= '\t' and <= '\r'))
            {
                cursor.Offset++;
            }

            int digitCount = cursor.ReadDigits(Digits.Hex, MaxUnicodeDigits + 1, out int code);
            if (digitCount == 0)
            {
                break;
            }

            AppendUnicode(digitCount > MaxUnicodeDigits ? int.MaxValue : code, start);
        }

        if (Text.Length == lengthBefore || !cursor.TrySkip('}'))
        {
            throw cursor.Error(SyntaxError.BadUnicodeList, start);
        }
    }

    private void AppendUnicode(int code, int offset)
    {
        if (code is > CodePoint.MaxUnicode or (>= 0xD800 and <= 0xDFFF))
        {
            throw cursor.Error(SyntaxError.BadUnicodeRange, offset);
        }

        Append(code, RubyEncoding.Utf8, SyntaxError.UnicodeEscapeInOtherEncoding, offset);
    }

    private void Append(int code, RubyEncoding encoding, SyntaxError conflict, int offset)
    {
        if (code >= CodePoint.AsciiLimit)
        {
            Fix(encoding, conflict, offset);
            Text.Append(code, offset);
            return;
        }

        // An ASCII character stays escaped, or it could act as an operator.
        Text.Append('\\', offset);
        Text.Append('x', offset);
        Text.Append(HexDigits[code / Digits.Hex], offset);
        Text.Append(HexDigits[code % Digits.Hex], offset);
    }

    private void Fix(RubyEncoding encoding, SyntaxError conflict, int offset)
    {
        if ((FixedEncoding ??= encoding) != encoding)
        {
            throw cursor.Error(conflict, offset);
        }
    }

    private void SkipLineComment()
    {
        while (!cursor.AtEnd && !cursor.TrySkip('\n'))
        {
            // The pass for a subject's encoding is made without the x flag, so it reads what the comment holds.
            DependsOnTarget |= cursor.Peek() is '\\' or '(' or '[' or ']' or >= CodePoint.AsciiLimit;
            NoteCommentUnit();
            cursor.Offset++;
        }
    }

    private bool TrySkipGroupComment()
    {
        if (cursor.Peek() != '?' || cursor.Peek(1) != '#' || _hasUnclosedComment)
        {
            return false;
        }

        int start = cursor.Offset;
        while (!cursor.AtEnd)
        {
            NoteCommentUnit();
            switch (cursor.Next())
            {
                case '\\':
                    cursor.Next();
                    break;
                case ')':
                    return true;
            }
        }

        // The parser reports it. No later comment is closed either, so none is scanned again.
        (_hasUnclosedComment, cursor.Offset) = (true, start);
        return false;
    }

    private void NoteCommentUnit()
    {
        if (cursor.Peek() >= CodePoint.AsciiLimit && cursor.Encoding == RubyEncoding.Utf8)
        {
            FixedEncoding ??= cursor.Encoding;
        }
    }

    private void OpenGroup()
    {
        _groupDepth++;
        if (cursor.Peek() != '?')
        {
            return;
        }

        (bool isNegated, bool isExtended) = (false, _isExtended);
        int ahead = 1;
        for (; cursor.Peek(ahead) is 'x' or '-' or 'i' or 'm' or 'a' or 'd' or 'u'; ahead++)
        {
            isNegated |= cursor.Peek(ahead) == '-';
            isExtended = cursor.Peek(ahead) == 'x' ? !isNegated : isExtended;
        }

        if (isExtended != _isExtended && cursor.Peek(ahead) is ':' or ')')
        {
            // A bare (?x) lasts to the end of the innermost group that switched the option, whichever group it stands in.
            _scope = cursor.Peek(ahead) == ':' ? new(_groupDepth, _isExtended, _scope) : _scope;
            _isExtended = isExtended;
        }
    }

    private void CloseGroup()
    {
        if (_scope?.Depth == _groupDepth--)
        {
            (_isExtended, _scope) = (_scope.WasExtended, _scope.Outer);
        }
    }

    /// <summary>An open <c>(?x:…)</c> or <c>(?-x:…)</c> that changed the option.</summary>
    private sealed record ExtendedScope(int Depth, bool WasExtended, ExtendedScope? Outer);
}
