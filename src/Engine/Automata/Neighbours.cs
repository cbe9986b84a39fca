using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Automata;

/// <summary>The characters before and after a position, which decide every assertion that automata support.</summary>
internal readonly record struct Neighbours(int Before, int After)
{
    /// <summary>Stands for the character beyond either end of the text.</summary>
    public const int Edge = -1;

    public static bool CanDecide(Node assertion) => SetOf(assertion) is not null;

    /// <summary>The set whose membership an assertion tests; null for one that needs more than the neighbours.</summary>
    public static CodePointSet? SetOf(Node assertion) => assertion switch
    {
        Anchor { Kind: AnchorKind.TextStart or AnchorKind.TextEnd or AnchorKind.NotTextEnd } => CodePointSet.Empty,
        Anchor { Kind: AnchorKind.LineStart or AnchorKind.LineEnd } => CodePointSet.Of('\n'),
        WordBoundary boundary => boundary.Word,
        LookAhead or LookBehind { MinDistance: 1, MaxDistance: 1 } => ((Wrapper)assertion).Body.SingleCharacter,
        _ => null,
    };

    public bool Satisfy(Node assertion)
    {
        CodePointSet set = SetOf(assertion)!;
        (bool before, bool after) = (Before != Edge && set.Contains(Before), After != Edge && set.Contains(After));
        return assertion switch
        {
            Anchor { Kind: AnchorKind.TextStart or AnchorKind.LineStart } => Before == Edge || (before && After != Edge),
            Anchor { Kind: AnchorKind.NotTextEnd } => After != Edge,
            Anchor => After == Edge || after,
            WordBoundary boundary => WordBoundary.Holds(boundary.Kind, before, after),
            LookAhead look => after != look.IsNegated,
            _ => before != ((LookBehind)assertion).IsNegated,
        };
    }
}
