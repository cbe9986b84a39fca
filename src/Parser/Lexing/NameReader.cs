namespace RubyRegex.Syntax;

/// <summary>Reads a name or a number up to a closing delimiter. Its errors quote the same stretch of the pattern as Ruby's do.</summary>
internal readonly struct NameReader(ParseContext context, int close, int constructStart)
{
    private readonly PatternReader _reader = context.Reader;
    private readonly bool _hasLooseNames = context.Syntax.Rules.HasLooseNames;
    private readonly int _start = context.Reader.Position;

    /// <summary>Reads the name that a group is given.</summary>
    public WrittenName ReadDefinition()
    {
        int end = FindEnd(stopsAtSign: false);
        int first = _reader[_start];
        if (_reader.IsDigit(first) || first == '-' || (!_hasLooseNames && !_reader.IsWord(first)))
        {
            throw Error(SyntaxError.BadName(QuoteToDelimiter(end)));
        }

        return Close(new(_start, end));
    }

    /// <summary>Reads the target of a call, or Ruby's bare condition. A name may hold signs here.</summary>
    public WrittenName ReadTarget()
    {
        int end = FindEnd(stopsAtSign: false);
        if (!StartsNumber())
        {
            return _hasLooseNames || _reader.IsWord(_reader[_start])
                ? Close(new(_start, end))
                : throw Error(SyntaxError.BadCharacterInName(Quote(end)));
        }

        int digitsEnd = EndOfDigits(end);
        if (digitsEnd < end && _reader[digitsEnd] != PatternReader.End)
        {
            if (!_hasLooseNames)
            {
                return Close(new(_start, end));
            }

            string quoted = QuoteToDelimiter(end);
            throw Error(_reader.IsWord(_reader[digitsEnd]) ? SyntaxError.BadName(quoted) : SyntaxError.BadCharacterInName(quoted));
        }

        if (!_reader.IsDigit(_reader[end - 1]))
        {
            // Ruby reads on to the next delimiter before it reports a lone sign.
            int next = end + 1;
            while (next < _reader.Length && _reader[next] != close && _reader[next] != ')')
            {
                next++;
            }

            throw Error(SyntaxError.BadName(QuoteToDelimiter(next)));
        }

        WrittenName number = WithNumber(Close(new(_start, end)));
        return number.Number != 0 || !(_hasLooseNames || number.IsRelative) ? number : throw Error(SyntaxError.BadName(Quote(end)));
    }

    /// <summary>Reads the target of a back-reference or a condition, where a sign after the name starts a level.</summary>
    public WrittenName ReadLeveledTarget()
    {
        int end = FindEnd(stopsAtSign: true);
        bool isNumber = StartsNumber();
        bool isMalformed = isNumber
            ? EndOfDigits(end) < end || (!_reader.IsDigit(_reader[end - 1]) && end < _reader.Length)
            : !_hasLooseNames && !IsWord(end);
        if (isMalformed)
        {
            throw Error(SyntaxError.BadName(Quote(end < _reader.Length ? end : end - 1)));
        }

        var name = new WrittenName(_start, end);

        // A sign that is both the first and the last character is taken for the start of a level.
        _reader.Position = end == _reader.Length && _reader[end - 1] is '+' or '-' ? end - 1 : end;
        if (_reader.Peek() is '+' or '-')
        {
            int sign = _reader.Next() == '-' ? -1 : 1;
            if (_reader.AtEnd)
            {
                throw Error(SyntaxError.BadCharacterInName(Quote(end)));
            }

            name = _reader.IsDigit(_reader.Peek()) ? name with { Level = sign * ReadNumber() } : throw Unclosed();
        }

        name = !_reader.TrySkip(close) ? throw Unclosed() : isNumber ? WithNumber(name) : name;
        return name.Number != 0 || !(_hasLooseNames || name.IsRelative) ? name : throw Unclosed();
    }

    /// <summary>Where the name stops. Its first character may be anything but the delimiter.</summary>
    private int FindEnd(bool stopsAtSign)
    {
        if (_reader.AtEnd || _reader.Peek() == close)
        {
            throw Error(SyntaxError.EmptyName);
        }

        int end = _start + 1;
        while (end < _reader.Length && _reader[end] != close && _reader[end] != ')' && !(stopsAtSign && _reader[end] is '+' or '-'))
        {
            end++;
        }

        return end;
    }

    private bool StartsNumber() =>
        _reader.IsDigit(_reader[_start]) || _reader[_start] == '-' || (_reader[_start] == '+' && !_hasLooseNames);

    private int EndOfDigits(int end)
    {
        int position = _start + 1;
        while (position < end && _reader.IsDigit(_reader[position]))
        {
            position++;
        }

        return position;
    }

    private bool IsWord(int end)
    {
        foreach (int code in _reader.Slice(_start, end))
        {
            if (!_reader.IsWord(code))
            {
                return false;
            }
        }

        return true;
    }

    private WrittenName Close(WrittenName name)
    {
        _reader.Position = name.End;
        return _reader.TrySkip(close) ? name : throw Unclosed();
    }

    private WrittenName WithNumber(WrittenName name)
    {
        int after = _reader.Position;
        _reader.Position = _start;
        bool isNegative = _reader.TrySkip('-');
        bool isRelative = isNegative || _reader.TrySkip('+');
        int number = ReadNumber();
        _reader.Position = after;
        return name with { Number = isNegative ? -number : number, IsRelative = isRelative };
    }

    private int ReadNumber()
    {
        long number = _reader.ReadNumber(Digits.Decimal);
        return number <= int.MaxValue ? (int)number : throw Error(SyntaxError.NumberTooBig);
    }

    private string Quote(int end) => _reader.Quote(_start, end);

    // A delimiter that is the pattern's last character is quoted along with the name.
    private string QuoteToDelimiter(int end) => Quote(end + 1 >= _reader.Length ? _reader.Length : end);

    private RegexpSyntaxException Unclosed() => Error(SyntaxError.BadName(Quote(_reader.Length)));

    private RegexpSyntaxException Error(SyntaxError error) => _reader.Error(error, constructStart);
}
