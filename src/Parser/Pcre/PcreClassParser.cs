using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Parses one of PCRE's classes, which do not nest, from after the opening bracket at <paramref name="start"/>.</summary>
internal sealed class PcreClassParser(ParseContext context, int start)
{
    private readonly PatternReader _reader = context.Reader;
    private readonly List<SyntaxNode> _members = [];
    private bool _isQuoting;

    // The position of the last member, if it is a character that a dash could make the start of a range.
    private int? _rangeStart;
    private bool _hasDash;

    public SyntaxNode Parse() =>
        TryReadWordEdge() ?? (SyntaxNode)(EndOfBracket(start) is null
            ? ParseMembers()
            : throw _reader.Error(PcreError.PosixBracketOutsideClass, start));

    /// <summary>Parses an operand of an extended class from its first character: a class, a POSIX bracket or an escape.</summary>
    public SyntaxNode ParseOperand()
    {
        if (_reader.Next() == '[')
        {
            return EndOfBracket(start) is int end ? ReadBracket(start, end) : ParseMembers();
        }

        if (PcreSets.TryReadEscape(context, start) is { } set)
        {
            return set;
        }

        AddCharacter(ReadEscapedCharacter(start), start);
        return new CharacterClassNode(_reader.SpanFrom(start), [.. _members], negated: false, context.IgnoresCase);
    }

    private CharacterClassNode ParseMembers()
    {
        SkipIgnored();
        bool negated = _reader.TrySkip('^');
        SkipIgnored();

        // The first member may be a closing bracket.
        do
        {
            ReadMember();
            SkipIgnored();
        }
        while (_isQuoting || !_reader.TrySkip(']'));

        if (_hasDash)
        {
            _members.Add(new CharacterRangeNode(_reader.SpanFrom(_reader.Position - 1), '-', '-'));
        }

        return new CharacterClassNode(_reader.SpanFrom(start), [.. _members], negated, context.IgnoresCase);
    }

    /// <summary>Reads <c>[[:&lt;:]]</c> or <c>[[:&gt;:]]</c>, the start and the end of a word.</summary>
    private WordBoundaryNode? TryReadWordEdge()
    {
        if (_reader.Slice(_reader.Position, _reader.Length) is not ['[', ':', '<' or '>', ':', ']', ']', ..])
        {
            return null;
        }

        WordBoundaryType type = _reader.Peek(2) == '<' ? WordBoundaryType.WordStart : WordBoundaryType.WordEnd;
        _reader.Position += "[:<:]]".Length;
        return PcreSets.Boundary(context, _reader.SpanFrom(start), type);
    }

    private void SkipIgnored()
    {
        if (_isQuoting && _reader.Peek() == '\\' && _reader.Peek(1) == 'E')
        {
            _isQuoting = false;
        }

        while (!_isQuoting && (PcreEscapes.TrySkipEmptyQuote(_reader) ||
            (context.Has(PcreOptionLetters.ExtendedClasses) && (_reader.TrySkip(' ') || _reader.TrySkip('\t')))))
        {
            // Each try moves on.
        }
    }

    private void ReadMember()
    {
        int position = _reader.Position;
        int code = _reader.Next();
        switch (code)
        {
            case PatternReader.End:
                throw _reader.Error(SyntaxError.UnclosedClass, start);
            case '[' when !_isQuoting && EndOfBracket(position) is int end:
                AddSet(ReadBracket(position, end), position);
                break;
            case '-' when !_isQuoting && _rangeStart is not null && !_hasDash:
                _hasDash = true;
                break;
            case '\\' when !_isQuoting:
                ReadEscape(position);
                break;
            default:
                AddCharacter(code, position);
                break;
        }
    }

    private void ReadEscape(int position)
    {
        if (_reader.TrySkip('Q'))
        {
            _isQuoting = true;
        }
        else if (PcreSets.TryReadEscape(context, position) is { } set)
        {
            AddSet(set, position);
        }
        else
        {
            AddCharacter(ReadEscapedCharacter(position), position);
        }
    }

    private int ReadEscapedCharacter(int position) =>
        _reader.TrySkip('b') ? '\b' : _reader.Peek() is 'g' or 'k' ? _reader.Next() : PcreEscapes.ReadCharacter(context, position);

    private PropertyNode ReadBracket(int position, int end)
    {
        if (_reader.Next() != ':')
        {
            throw _reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidCharacterClass, "a POSIX collating element"), position);
        }

        bool negated = _reader.TrySkip('^');
        string name = _reader.Text(_reader.Position, end);
        CodePointSet members = PcreSets.Bracket(context, name) ?? throw _reader.Error(SyntaxError.UnknownPosixBracket, position);
        _reader.Position = end + 2;
        return new(_reader.SpanFrom(position), name, members, negated, ignoreCase: false);
    }

    /// <summary>If <c>[:…:]</c>, <c>[.….]</c> or <c>[=…=]</c> opens at a position, that of the mark before its closing bracket.</summary>
    private int? EndOfBracket(int open)
    {
        int mark = _reader[open + 1];
        for (int position = open + 2; mark is ':' or '.' or '=' && position + 1 < _reader.Length; position++)
        {
            (int code, int next) = (_reader[position], _reader[position + 1]);
            if (code == ']' || (code == '[' && next == mark))
            {
                break;
            }

            if (code == mark && next == ']')
            {
                return position;
            }

            position += code == '\\' && next is ']' or '\\' ? 1 : 0;
        }

        return null;
    }

    private void AddSet(PropertyNode set, int position)
    {
        if (_hasDash || (_reader.Peek() == '-' && _reader.Peek(1) is not (']' or PatternReader.End)))
        {
            throw _reader.Error(PcreError.SetInRange, position);
        }

        _members.Add(set);
        _rangeStart = null;
    }

    private void AddCharacter(int code, int position)
    {
        if (!_hasDash)
        {
            _members.Add(new CharacterRangeNode(_reader.SpanFrom(position), code, code));
            _rangeStart = position;
            return;
        }

        int first = ((CharacterRangeNode)_members[^1]).First;
        _members[^1] = first <= code
            ? new CharacterRangeNode(_reader.SpanFrom(_rangeStart!.Value), first, code)
            : throw _reader.Error(SyntaxError.EmptyRange, _rangeStart!.Value);
        (_rangeStart, _hasDash) = (null, false);
    }
}
