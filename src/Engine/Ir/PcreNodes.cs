using RubyRegex.Syntax;

namespace RubyRegex.Engine.Ir;

/// <summary>One of PCRE's verbs. All but <see cref="VerbType.Accept"/> succeed, and act when backtracking comes back to them.</summary>
/// <param name="type">Any but <see cref="VerbType.Fail"/>, which is an empty set.</param>
/// <param name="mark">Its name's place among <see cref="IrPattern.Marks"/>, from 1; 0 when it has none.</param>
internal sealed class Verb(VerbType type, int mark) : Node(0, 0, type == VerbType.Commit ? Traits.Verb | Traits.Commit : Traits.Verb)
{
    public readonly VerbType Type = type;

    public readonly int Mark = mark;
}

/// <summary>The part of a pattern that some verbs inside it end: it fails as a whole, or for <c>(*ACCEPT)</c> it matches.</summary>
internal sealed class VerbScope(Node body, CaughtVerbs caught) : Wrapper(body, 0, body.MaxLength, Traits.Choice)
{
    public readonly CaughtVerbs Caught = caught;

    /// <summary>A scope around a body, if that has verbs.</summary>
    public static Node Around(Node body, CaughtVerbs caught) => body.Has(Traits.Verb) ? new VerbScope(body, caught) : body;

    public override Node With(Node body) => new VerbScope(body, Caught);
}

[Flags]
internal enum CaughtVerbs
{
    Accept = 1,
    Then = 2,

    /// <summary><c>(*COMMIT)</c>, <c>(*PRUNE)</c> and <c>(*SKIP)</c>.</summary>
    Others = 4,
    All = Accept | Then | Others,
}

/// <summary>Once its body has matched, gives some groups back what they held before, as PCRE does at the end of a call.</summary>
internal sealed class LocalGroups(Node body, int[] groups) : Wrapper(body, body.MinLength, body.MaxLength, Traits.Directed)
{
    public readonly int[] Groups = groups;

    public override Node With(Node body) => new LocalGroups(body, Groups);
}
