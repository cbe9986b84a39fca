using RubyRegex.Text;

namespace RubyRegex.Engine.Ir;

/// <summary>Finds every character that a node can consume.</summary>
internal static class Alphabet
{
    /// <summary>At least the characters that a match can hold.</summary>
    public static CodePointSet Of(Node root)
    {
        var alphabet = new CodePointSetBuilder();
        var pending = new Stack<Node>();
        pending.Push(root);
        while (pending.Count > 0)
        {
            switch (pending.Pop())
            {
                case Literal literal:
                    Array.ForEach(literal.Codes, alphabet.Add);
                    break;
                case OneOf oneOf:
                    alphabet.Add(oneOf.Set);
                    break;
                case LookAhead or LookBehind:
                    break;
                case FoldedLiteral or Outlined or BackReference or Call or Absent or RangeCut:
                    return CodePointSet.All;
                case Node other:
                    foreach (Node child in other.Children)
                    {
                        pending.Push(child);
                    }

                    break;
            }
        }

        return alphabet.Build();
    }
}
