using System.Globalization;

namespace RubyRegex.Conformance;

/// <summary>One line of a case file: a question for Ruby or Oniguruma, and the answer it gave. Immutable.</summary>
internal sealed class TestCase(JsonObject fields)
{
    private const ulong FnvOffset = 14695981039346656037;
    private const ulong FnvPrime = 1099511628211;

    public string Operation => fields["op"] as string ?? "";

    public object? Expected => fields["expect"];

    public IReadOnlyList<object?> Arguments => List("args");

    public bool IsOniguruma => fields.Has("syntax") || Operation == "set";

    /// <summary>The case without its answer and its note.</summary>
    public string Question => JsonWriter.Write(fields.Without("expect", "note"));

    /// <summary>Twelve hex digits that name the question wherever it stands, so that lists of cases need not copy them.</summary>
    public string Hash =>
        (Question.Aggregate(FnvOffset, (hash, unit) => unchecked((hash ^ unit) * FnvPrime)) >> 16)
            .ToString("x12", CultureInfo.InvariantCulture);

    public object? this[string field] => fields[field];

    /// <exception cref="FormatException">The line is not a JSON object.</exception>
    public static TestCase Parse(string line) =>
        new(JsonReader.Parse(line) as JsonObject ?? throw new FormatException("expected an object"));

    public bool Has(string field) => fields.Has(field);

    public int? Integer(string field) => (int?)(long?)fields[field];

    public IReadOnlyList<object?> List(string field) => (IReadOnlyList<object?>?)fields[field] ?? [];

    public TestCase With(string field, object? value)
    {
        JsonObject copy = fields.Without();
        copy[field] = value;
        return new TestCase(copy);
    }

    public TestCase Without(string field) => new(fields.Without(field));

    public override string ToString() => JsonWriter.Write(fields);
}
