using System.Collections;

namespace RubyRegex.Conformance;

/// <summary>A JSON object that keeps the order of its members, as a Ruby hash does.</summary>
internal sealed class JsonObject : IEnumerable<KeyValuePair<string, object?>>
{
    private readonly List<KeyValuePair<string, object?>> _members = [];

    public JsonObject()
    {
    }

    public JsonObject(IEnumerable<(string Name, object? Value)> members) =>
        _members.AddRange(members.Select(member => new KeyValuePair<string, object?>(member.Name, member.Value)));

    /// <summary>A member's value, or <see langword="null"/> when there is no such member.</summary>
    public object? this[string name]
    {
        get => IndexOf(name) is >= 0 and var index ? _members[index].Value : null;
        set
        {
            if (IndexOf(name) is >= 0 and var index)
            {
                _members[index] = new(name, value);
            }
            else
            {
                _members.Add(new(name, value));
            }
        }
    }

    public bool Has(string name) => IndexOf(name) >= 0;

    /// <exception cref="FormatException">The object has another value of that name.</exception>
    public void Add(string name, object? value) => this[name] = Has(name) && Json.Write(this[name]) != Json.Write(value)
        ? throw new FormatException($"{Json.Write(name)} stands twice in one object, with different values")
        : value;

    /// <summary>A shallow copy without the named members.</summary>
    public JsonObject Without(params string[] names)
    {
        var copy = new JsonObject();
        copy._members.AddRange(_members.Where(member => !names.Contains(member.Key)));
        return copy;
    }

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => _members.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int IndexOf(string name)
    {
        int index = _members.Count - 1;
        while (index >= 0 && _members[index].Key != name)
        {
            index--;
        }

        return index;
    }
}
