using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>A child process that answers each line with a line, and is replaced when one of them kills it or hangs it.</summary>
/// <remarks>.NET cannot catch a stack overflow or stop a thread, so only a process boundary confines those to one case.</remarks>
/// <param name="command">How to start the process, which must print <see cref="Greeting"/> first.</param>
/// <param name="patience">How long one line may take.</param>
internal sealed class LineServer(ProcessStartInfo command, TimeSpan patience) : IDisposable
{
    /// <summary>How the report of a process that did not answer in time begins.</summary>
    public const string Silence = "no answer in";

    public const string Greeting = "ready";

    private const int ErrorLinesKept = 12;
    private static readonly TimeSpan StartupPatience = TimeSpan.FromMinutes(2);

    private Child? _child;

    /// <summary>One reply for each question, in order. Questions are sent ahead, so no line waits for a round trip.</summary>
    /// <exception cref="InvalidOperationException">The process does not start.</exception>
    public List<Reply> Ask(IReadOnlyList<string> questions)
    {
        List<Reply> replies = new(questions.Count);
        while (replies.Count < questions.Count)
        {
            _child ??= Start();
            Task sending = _child.Send(questions.Skip(replies.Count));
            while (replies.Count < questions.Count && _child.Receive(patience) is { } answer)
            {
                replies.Add(new Reply(answer, IsAnswer: true));
            }

            if (replies.Count < questions.Count)
            {
                replies.Add(new Reply(Stop(patience), IsAnswer: false));
            }

            sending.Wait();
        }

        return replies;
    }

    public void Dispose() => _child?.Dispose();

    private Child Start()
    {
        _child = new Child(command);
        return _child.Receive(StartupPatience) == Greeting
            ? _child
            : throw new InvalidOperationException($"{command.FileName} did not start: {Stop(StartupPatience)}");
    }

    private string Stop(TimeSpan waited)
    {
        Child stopped = _child!;
        _child = null;
        bool died = stopped.HasEnded;
        stopped.Dispose();
        return died ? $"the process died\n{string.Join('\n', stopped.Errors)}".TrimEnd() : $"{Silence} {waited.TotalSeconds} s";
    }

    private sealed class Child : IDisposable
    {
        private readonly Process _process;
        private readonly BlockingCollection<string> _answers = [];

        public Child(ProcessStartInfo command)
        {
            command.RedirectStandardInput = command.RedirectStandardOutput = command.RedirectStandardError = true;
            command.StandardInputEncoding = command.StandardOutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            _process = Process.Start(command)!;
            _process.StandardInput.AutoFlush = false;
            _process.OutputDataReceived += (_, line) => Collect(line.Data);
            _process.ErrorDataReceived += (_, line) => CollectError(line.Data);
            _process.BeginOutputReadLine();
            _process.BeginErrorReadLine();
        }

        public ConcurrentQueue<string> Errors { get; } = [];

        public bool HasEnded => _answers.IsCompleted;

        public string? Receive(TimeSpan patience) => _answers.TryTake(out string? answer, patience) ? answer : null;

        public Task Send(IEnumerable<string> lines)
        {
            StreamWriter input = _process.StandardInput;
            return Task.Run(() =>
            {
                try
                {
                    foreach (string line in lines)
                    {
                        input.WriteLine(line);
                    }

                    input.Flush();
                }
                catch (Exception error) when (error is IOException or ObjectDisposedException)
                {
                    // The process is gone, which the receiving side reports.
                }
            });
        }

        public void Dispose()
        {
            _process.Kill(entireProcessTree: true);
            _process.WaitForExit();
            _process.Dispose();
            _answers.Dispose();
        }

        private void Collect(string? line)
        {
            if (line is null)
            {
                _answers.CompleteAdding();
            }
            else
            {
                _answers.Add(line);
            }
        }

        private void CollectError(string? line)
        {
            if (line is not null && Errors.Count < ErrorLinesKept)
            {
                Errors.Enqueue(line);
            }
        }
    }
}

/// <summary>The answer to a line, or else why there is none.</summary>
internal readonly record struct Reply(string Text, bool IsAnswer);
