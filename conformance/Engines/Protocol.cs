namespace RubyRegex.Conformance;

/// <summary>Both sides of the JSON Lines that the runner and an engine exchange. docs/conformance.md describes them.</summary>
internal static class Protocol
{
    private const int LongestLineShown = 200;

    /// <summary>The first question to every process, whose answer is the engine's name.</summary>
    public static TestCase Greeting { get; } = new(new JsonObject { ["op"] = "version" });

    public static string WriteRequest(long id, TestCase question)
    {
        JsonObject request = question.Request();
        request["id"] = id;
        return Json.Write(request);
    }

    /// <exception cref="FormatException">The line is no reply to that request, so those after it cannot be trusted either.</exception>
    public static Reply ReadReply(long id, string line)
    {
        JsonObject? fields;
        try
        {
            fields = Json.Parse(line.TrimStart('\uFEFF')) as JsonObject;
        }
        catch (FormatException)
        {
            fields = null;
        }

        return fields is null ? throw Broken("is not a JSON object")
            : !Equals(fields["id"], id) ? throw Broken("does not repeat the request's \"id\"")
            : fields["unsupported"] is string lack ? Reply.None(ReplyKind.Unsupported, lack)
            : fields["fault"] is string fault ? Reply.None(ReplyKind.Fault, fault)
            : fields.Has("answer") ? Reply.Of(fields["answer"])
            : throw Broken("has no \"answer\", and no text under \"unsupported\" or \"fault\"");

        FormatException Broken(string flaw) => new($"the engine's reply {flaw}: {Display.Line(line, LongestLineShown)}");
    }

    /// <summary>An engine's side: answers requests on the standard streams until they end.</summary>
    public static void Serve(string name, Func<TestCase, Reply> answer)
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        while (input.ReadLine() is { } line)
        {
            var question = new TestCase((JsonObject)Json.Parse(line)!);
            Reply reply = question.Operation == Greeting.Operation ? Reply.Of(name) : answer(question);
            string key = reply.IsAnswer ? "answer" : reply.Kind == ReplyKind.Unsupported ? "unsupported" : "fault";
            output.WriteLine(Json.Write(new JsonObject { ["id"] = question["id"], [key] = reply.IsAnswer ? reply.Answer : reply.Reason }));
        }
    }
}
