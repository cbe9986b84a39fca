using System.ComponentModel;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>A group's number or its name. Pass an <see cref="int"/> or a <see cref="string"/> wherever one is asked for.</summary>
public readonly struct GroupKey
{
    private readonly object? _name;

    /// <summary>A group by number; 0 is the whole match.</summary>
    public GroupKey(int number) => Number = number;

    /// <summary>A group by name.</summary>
    public GroupKey(string name) => _name = Require.NotNull(name);

    /// <summary>A group by a name in one of Ruby's encodings.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public GroupKey(ByteString name) => _name = Require.NotNull(name);

    internal int Number { get; }

    internal string? Name => _name?.ToString();

    internal ByteString? NameBytes => _name as ByteString;

    /// <inheritdoc cref="GroupKey(int)"/>
    public static implicit operator GroupKey(int number) => new(number);

    /// <inheritdoc cref="GroupKey(string)"/>
    public static implicit operator GroupKey(string name) => new(name);
}
