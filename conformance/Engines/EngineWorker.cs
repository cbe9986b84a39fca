using System.ComponentModel;

namespace RubyRegex.Conformance;

/// <summary>One process of an engine, which is replaced when a question kills it, hangs it or puts it out of step.</summary>
/// <remarks>.NET cannot catch a stack overflow or stop a thread, so even this library needs a process to confine those.</remarks>
internal sealed class EngineWorker(EngineCommand command, TimeSpan patience) : IDisposable
{
    private static readonly TimeSpan LeastStartupPatience = TimeSpan.FromSeconds(30);

    private ChildProcess? _child;
    private long _sent;

    public bool IsRunning => _child is not null;

    /// <summary>Starts the process, and gives the engine's name.</summary>
    /// <exception cref="InvalidOperationException">It does not start, or does not speak the protocol.</exception>
    public string Start()
    {
        try
        {
            _child = new ChildProcess(command.StartInfo());
        }
        catch (Win32Exception error)
        {
            throw new InvalidOperationException(command.IfMissing, error);
        }

        _child.Send([Protocol.WriteRequest(++_sent, Protocol.Greeting)]);
        Reply reply = Receive(_child, _sent, patience > LeastStartupPatience ? patience : LeastStartupPatience);
        string advice = reply.Kind == ReplyKind.Timeout ? ". It must flush its output after each line" : "";
        return _child is null ? throw new InvalidOperationException($"'{command.Label}' did not start: {reply.Reason}{advice}")
            : reply.Answer is string { Length: > 0 } name ? name
            : command.Label;
    }

    /// <summary>One reply for each question, in order. Questions are sent ahead, so none waits for a round trip.</summary>
    public List<Reply> Ask(IReadOnlyList<TestCase> questions)
    {
        List<Reply> replies = new(questions.Count);
        while (replies.Count < questions.Count)
        {
            if (_child is null)
            {
                Start();
            }

            long received = _sent;
            _child!.ClearErrors();
            _child.Send(questions.Skip(replies.Count).Select(question => Protocol.WriteRequest(++_sent, question)));
            while (_child is not null && replies.Count < questions.Count)
            {
                replies.Add(Receive(_child, ++received, patience));
            }
        }

        return replies;
    }

    public void Dispose()
    {
        _child?.Dispose();
        _child = null;
    }

    private Reply Receive(ChildProcess child, long id, TimeSpan limit)
    {
        Reply failure;
        try
        {
            if (child.Receive(limit) is { } line)
            {
                return Protocol.ReadReply(id, line);
            }

            failure = child.HasEnded
                ? Reply.None(ReplyKind.Fault, child.Obituary())
                : Reply.None(ReplyKind.Timeout, FormattableString.Invariant($"no answer in {limit.TotalSeconds} s"));
        }
        catch (FormatException error)
        {
            failure = Reply.None(ReplyKind.Fault, error.Message);
        }

        Dispose();
        return failure;
    }
}
