namespace RubyRegex.Text;

/// <summary>Which characters of an encoding are equal when case is ignored.</summary>
internal abstract class CaseFolding
{
    /// <summary>The most characters that one folds to, as U+0390 does.</summary>
    public const int MaxFoldLength = 3;

    /// <summary>Writes a character's full folding (<c>ß</c> gives <c>ss</c>, <c>-</c> gives itself) and returns its length.</summary>
    public abstract int Fold(int code, Span<int> folded);

    /// <summary>The single characters equal to one, itself included: <c>k</c> gives <c>k</c>, <c>K</c> and the Kelvin sign.</summary>
    public abstract CodePointSet Equivalents(int code);

    /// <summary>A set with the <see cref="Equivalents"/> of all its members added.</summary>
    public abstract CodePointSet Close(CodePointSet set);

    /// <summary>Every folding longer than one character.</summary>
    public abstract IReadOnlyList<MultiCharacterFold> MultiCharacterFolds { get; }
}

/// <summary>A folding of two or three characters, and the single characters that have it: <c>ss</c>, from <c>ß</c> and <c>ẞ</c>.</summary>
internal sealed record MultiCharacterFold(int[] Folded, CodePointSet Sources);
