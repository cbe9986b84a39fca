using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Parses and evaluates an extended class, such as <c>(?[ \p{L} - [aeiou] ])</c>, from after its opening bracket.</summary>
/// <remarks><c>!</c> binds tightest, then <c>&amp;</c>, and then <c>| + - ^</c> alike, from left to right.</remarks>
internal sealed class PcreSetExpression(ParseContext context, int start)
{
    private const int MaxDepth = 14;

    private readonly PatternReader _reader = context.Reader;
    private int _depth;
    private bool _namesCrOrLf;

    public PropertyNode Parse()
    {
        RegexpOptions outer = context.Options;
        context.Options |= PcreOptionLetters.ExtendedClasses;
        CodePointSet members = ReadSum();
        context.Options = outer;
        return _reader.TrySkip(']') && _reader.TrySkip(')')
            ? new(_reader.SpanFrom(start), "extended class", members, negated: false, ignoreCase: false) { NamesCrOrLf = _namesCrOrLf }
            : throw Malformed();
    }

    private CodePointSet ReadSum()
    {
        CodePointSet sum = ReadProduct();
        while (Peek() is '|' or '+' or '-' or '^')
        {
            (int sign, CodePointSet other) = (_reader.Next(), ReadProduct());
            sum = sign switch
            {
                '-' => sum.Except(other),
                '^' => sum.Union(other).Except(sum.Intersect(other)),
                _ => sum.Union(other),
            };
        }

        return sum;
    }

    private CodePointSet ReadProduct()
    {
        CodePointSet product = ReadFactor();
        while (TrySkip('&'))
        {
            product = product.Intersect(ReadFactor());
        }

        return product;
    }

    private CodePointSet ReadFactor()
    {
        BuildMeter.Check();
        bool negated = false;
        while (TrySkip('!'))
        {
            negated = !negated;
        }

        return ClassMembers.Negate(TrySkip('(') ? ReadParenthesized() : ReadOperand(), negated);
    }

    private CodePointSet ReadParenthesized()
    {
        CodePointSet members = ++_depth <= MaxDepth ? ReadSum() : throw _reader.Error(PcreError.DeepSetExpression, start);
        _depth--;
        return TrySkip(')') ? members : throw Malformed();
    }

    private CodePointSet ReadOperand()
    {
        SyntaxNode operand = Peek() is '[' or '\\' ? new PcreClassParser(context, _reader.Position).ParseOperand() : throw Malformed();
        _namesCrOrLf |= TreeFacts.NamesCrOrLf(operand);
        return PcreSets.MembersOf(operand, _reader.Encoding, context.Options);
    }

    private int Peek()
    {
        while (_reader.TrySkip(' ') || _reader.TrySkip('\t') || PcreEscapes.TrySkipEmptyQuote(_reader))
        {
            // Each try moves on.
        }

        return _reader.Peek();
    }

    private bool TrySkip(int code) => Peek() == code && _reader.TrySkip(code);

    private RegexpSyntaxException Malformed() => _reader.Error(PcreError.BadSetExpression, start);
}
