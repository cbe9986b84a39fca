using RubyRegex.Api;

namespace RubyRegex;

/// <summary>There is no such group or match, or an offset lies inside a character: Ruby's <c>IndexError</c>, with its message.</summary>
public sealed class RegexpIndexException : ArgumentException
{
    internal RegexpIndexException(string message)
        : base(message)
    {
    }

    internal static RegexpIndexException NoGroup(string name) => new($"undefined group name reference: {name}");

    internal static RegexpIndexException NoGroup<TUnit>(Subject<TUnit> name) => NoGroup(StringInspector.ForMessage(name));

    internal static RegexpIndexException NoGroup(int number) => new(FormattableString.Invariant($"index {number} out of matches"));

    internal static RegexpIndexException InsideCharacter(long offset) => new($"offset {offset} does not land on character boundary");
}
