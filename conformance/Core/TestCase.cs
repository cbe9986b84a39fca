using System.Globalization;

namespace RubyRegex.Conformance;

/// <summary>One line of a case file: a question for Ruby, Oniguruma or PCRE, and the answer it gave. Immutable.</summary>
internal sealed class TestCase(JsonObject fields)
{
    public const int HashLength = 12;

    private const ulong FnvOffset = 14695981039346656037;
    private const ulong FnvPrime = 1099511628211;

    /// <summary>How many items of a grammar's call ask, before those that answer.</summary>
    private const int CallQuestionLength = 3;

    public string Operation => fields["op"] as string ?? "";

    public bool HasAnswer => fields.Has("expect") || Operation == "set";

    public object? Expected =>
        Operation == "set" ? Calls.Select(object? (call) => call.Skip(CallQuestionLength).ToList()).ToList() : this["expect"];

    /// <summary>The class of the error that is the recorded answer, if one is.</summary>
    public string? ExpectedError => (fields["expect"] as JsonObject)?["error"] as string;

    public IReadOnlyList<object?> Arguments => List("args");

    /// <summary>Whether the answer is Oniguruma's or PCRE's, not Ruby's.</summary>
    public bool IsOtherDialect => Has("syntax") || Operation == "set";

    public bool IsPcre => fields["syntax"] is "Pcre";

    public IEnumerable<string> FieldNames => fields.Select(member => member.Key);

    /// <summary>The fields that ask, in one spelling, however the file orders them.</summary>
    public string Question => field ??= Json.Write(QuestionFields());

    /// <summary>Twelve hex digits that name the question wherever it stands, so that lists of cases need not copy them.</summary>
    public string Hash => HashOf(Question);

    /// <summary>The hash of the fields in the file's order, which stored lists may hold.</summary>
    public string HashAsWritten => HashOf(Json.Write(fields.Without("expect", "note")));

    private IEnumerable<List<object?>> Calls => List("calls").Cast<List<object?>>();

    public object? this[string field] => fields[field];

    /// <exception cref="FormatException">The line is not a case; the message says why.</exception>
    public static TestCase Parse(string line)
    {
        var testCase = new TestCase(Json.Parse(line) as JsonObject ?? throw new FormatException("a case is a JSON object"));
        return CaseSchema.ProblemOf(testCase) is { } problem ? throw new FormatException(problem) : testCase;
    }

    public bool Has(string field) => fields[field] is not null;

    public RegexpOptions? CompileOption(object? name) => IsPcre ? PcreCaseNames.CompileOption(name) : OnigurumaNames.CompileOption(name);

    public SearchOptions? SearchOption(object? name) => IsPcre ? PcreCaseNames.SearchOption(name) : OnigurumaNames.SearchOption(name);

    public bool HasHash(string hash) => hash.Length == HashLength && (hash == Hash || hash == HashAsWritten);

    public int? Integer(string field) => (int?)(long?)fields[field];

    public IReadOnlyList<object?> List(string field) => (IReadOnlyList<object?>?)fields[field] ?? [];

    /// <summary>What an engine is sent: the question, without the answers that stand inside a grammar's calls.</summary>
    public JsonObject Request()
    {
        JsonObject request = QuestionFields();
        if (Operation == "set")
        {
            request["calls"] = Calls.Select(call => call.Take(CallQuestionLength));
        }

        return request;
    }

    public TestCase With(string field, object? value)
    {
        JsonObject copy = fields.Without();
        copy[field] = value;
        return new TestCase(copy);
    }

    public TestCase Without(string field) => new(fields.Without(field));

    public override string ToString() => Json.Write(fields);

    private static string HashOf(string text) =>
        (text.Aggregate(FnvOffset, (hash, unit) => unchecked((hash ^ unit) * FnvPrime)) >> 16)
            .ToString("x12", CultureInfo.InvariantCulture);

    private JsonObject QuestionFields() => new(CaseSchema.QuestionFields.Where(Has).Select(name => (name, Json.Normalize(fields[name]))));
}
