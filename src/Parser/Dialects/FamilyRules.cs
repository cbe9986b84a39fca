namespace RubyRegex.Syntax;

/// <summary>
/// The rest of a dialect's table: the behaviours in which Ruby and Oniguruma differ, and which a derived dialect inherits.
/// </summary>
/// <remarks>
/// They are properties and not flags so that an AOT compiler can leave out the code for a family that a program never uses.
/// </remarks>
internal readonly struct FamilyRules(DialectFamily family)
{
    /// <summary>
    /// A first pass turns escapes into characters and settles the encoding, so the lexer knows no <c>\u</c> and no UTF-16 escapes.
    /// </summary>
    public bool HasFirstPass => family is DialectFamily.Ruby;

    /// <summary>A run of byte escapes must spell a whole character, where Oniguruma lets a stray byte stand and match nothing.</summary>
    public bool JoinsByteEscapes => family is DialectFamily.Ruby;

    /// <summary>Unknown and unfinished escapes, and a member that a class already has, get a warning.</summary>
    public bool GivesVerboseWarnings => family is DialectFamily.Ruby;

    /// <summary>A group's name may hold any character, and in a reference neither <c>+1</c> nor <c>0</c> is a number.</summary>
    public bool HasLooseNames => family is DialectFamily.Ruby;

    /// <summary>A digit of any script goes on with a number: <c>\1٣</c> is no back-reference.</summary>
    public bool ReadsDigitsOfAnyScript => family is DialectFamily.Ruby;

    /// <summary>Only <c>\g&lt;0&gt;</c> calls the whole pattern, and no relative number reaches it.</summary>
    public bool CallsWholePatternByZeroOnly => family is DialectFamily.Ruby;

    /// <summary>
    /// A condition is a group, never a pattern. It ignores a level, tests only the first group of a name, and has at most two branches.
    /// </summary>
    public bool HasPlainConditions => family is DialectFamily.Ruby;

    /// <summary>
    /// <c>\w</c>, <c>\d</c> and <c>\s</c> know ASCII alone, until <c>(?u)</c>, <c>(?a)</c> or <c>(?d)</c> says otherwise.
    /// </summary>
    public bool HasAsciiTypes => family is DialectFamily.Ruby;

    /// <summary><c>\p{…}</c> and <c>[[:punct:]]</c> have Oniguruma's names and members, and follow its options for ASCII.</summary>
    public bool HasOnigurumaSets => family is not DialectFamily.Ruby;

    /// <summary><see cref="RegexpOptions.IgnoreCaseIsAscii"/> also holds for back-references and for the lengths of classes.</summary>
    public bool CanFoldOnlyAscii => family is not DialectFamily.Ruby;

    /// <summary>A nested class ends a range that has begun. In Ruby <c>[a-[x]c]</c> holds <c>a-c</c>.</summary>
    public bool NestedClassEndsRange => family is not DialectFamily.Ruby;

    /// <summary>A class of one character joins the text after it, so that <c>(?i)[s]s</c> matches <c>ß</c>.</summary>
    public bool ReadsSingleClassAsText => family is DialectFamily.Ruby;

    /// <summary><c>{3,2}</c> is an error, not a possessive <c>{2,3}</c>.</summary>
    public bool RefusesReversedInterval => family is DialectFamily.Ruby;

    /// <summary>An anchor or a look-around can have a quantifier.</summary>
    public bool RepeatsAnchors => family is DialectFamily.Ruby;

    /// <summary>Stacked fixed counts are multiplied, and their product must fit an integer.</summary>
    public bool MultipliesNestedCounts => family is not DialectFamily.Ruby;

    /// <summary><c>(?:a+?)*</c> is <c>a*</c>, and <c>(?:a+?)+</c> is <c>a+</c>.</summary>
    public bool DropsLazyPlusInLoop => family is not DialectFamily.Ruby;

    /// <summary><c>(?~|…)</c> begins an absent expression, a stopper or a range clear.</summary>
    public bool HasAbsentFunctions => family is not DialectFamily.Ruby;

    /// <summary>A look-behind holds only what has one length, as Ruby measures it: no reference, atomic group or variable loop.</summary>
    public bool HasFixedLookbehind => family is DialectFamily.Ruby;

    /// <summary>The check for endless recursion passes over <c>{0}</c> and absent operators, and follows calls as Oniguruma does.</summary>
    public bool SkipsDeadCodeInRecursion => family is not DialectFamily.Ruby;
}
