using System.Collections;
using Microsoft.CodeAnalysis;

namespace RubyRegex.Analyzers;

/// <summary>What is to be generated for one attribute, and what is wrong with it.</summary>
internal sealed record Reading(Target? Target, ValueList<Diagnostic> Errors);

/// <summary>All that a generated file depends on, as values, so that the compiler can tell when it is unchanged.</summary>
/// <param name="UniqueName">An identifier that no other target has, whatever the case.</param>
/// <param name="Scopes">The headers of the namespace and the types to declare again, outermost first.</param>
/// <param name="Attribute">The pattern and its settings.</param>
internal abstract record Target(string UniqueName, ValueList<string> Scopes, RegexpAttribute Attribute)
{
    /// <summary>Whether the project gets a build of the library that has vector kernels.</summary>
    public bool HasVectors { get; init; }
}

/// <summary>A partial property or method, with the header that its implementation needs.</summary>
internal sealed record MemberTarget(string UniqueName, ValueList<string> Scopes, RegexpAttribute Attribute, string Header)
    : Target(UniqueName, Scopes, Attribute);

/// <summary>A type whose constructor is filled from groups.</summary>
internal sealed record TypeTarget(string UniqueName, ValueList<string> Scopes, RegexpAttribute Attribute)
    : Target(UniqueName, Scopes, Attribute)
{
    public required string Name { get; init; }

    /// <summary>The type as C#.</summary>
    public required string Type { get; init; }

    public required bool IsValueType { get; init; }

    public required bool IsRefLike { get; init; }

    /// <summary>Whether the project has <c>NotNullWhen</c>.</summary>
    public required bool HasNullAttributes { get; init; }

    /// <summary>Whether to implement <c>ISpanParsable</c>.</summary>
    public required bool IsParsable { get; init; }

    /// <summary>Whether to read UTF-8 too, which is left out if the type has its own methods for that.</summary>
    public required bool ReadsUtf8 { get; init; }

    /// <summary>Whether to implement <c>IUtf8SpanParsable</c>.</summary>
    public required bool IsUtf8Parsable { get; init; }

    /// <summary>Whether the project has <c>OverloadResolutionPriority</c>.</summary>
    public required bool HasPriorities { get; init; }

    public required ValueList<Parameter> Parameters { get; init; }
}

/// <summary>A parameter of a primary constructor.</summary>
/// <param name="Type">Its type as C#, without a question mark.</param>
/// <param name="WhenUnset">What it gets when its group is unset, as C#; <see langword="null"/> if the group is always set.</param>
/// <param name="GroupName">The name as the pattern spells it.</param>
/// <param name="Groups">The groups of that name, of which the last that is set counts; none if the parameter has an error.</param>
/// <param name="Conversion">How to get it from text.</param>
/// <param name="AsksLibrary">Whether <c>GroupText</c> gets the text before that conversion does.</param>
internal sealed record Parameter(
    string Type, string? WhenUnset, string GroupName, ValueList<int> Groups, Conversion? Conversion, bool AsksLibrary)
{
    /// <summary>A text that counts as an unset group.</summary>
    public string? Null { get; init; }
}

/// <summary>A list that equals another with equal items.</summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    private readonly T[] _items = [.. items];

    public int Count => _items.Length;

    public T this[int index] => _items[index];

    public override bool Equals(object? obj) => obj is ValueList<T> other && _items.SequenceEqual(other._items);

    public override int GetHashCode() => Count;

    public IEnumerator<T> GetEnumerator() => _items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
