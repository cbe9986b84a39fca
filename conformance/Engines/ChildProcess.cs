using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>A process that is written to and read from in lines, none of which can block the caller for long.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int ErrorLinesKept = 12;

    /// <summary>Bounds what a process that prints without end can pile up.</summary>
    private const int UnreadLinesKept = 1024;

    /// <summary>How long the last words of a process may take to arrive.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private static readonly List<Process> Running = [];
    private static bool _isStopping;

    private readonly Process _process;
    private readonly BlockingCollection<string> _input = [], _output = new(UnreadLinesKept);
    private readonly ConcurrentQueue<string> _errors = [];
    private readonly Task _errorReader;
    private volatile bool _isDisposed;

    /// <exception cref="System.ComponentModel.Win32Exception">There is no such program.</exception>
    public ChildProcess(ProcessStartInfo command)
    {
        command.RedirectStandardInput = command.RedirectStandardOutput = command.RedirectStandardError = true;
        command.StandardInputEncoding = command.StandardOutputEncoding = command.StandardErrorEncoding = new UTF8Encoding(false);
        lock (Running)
        {
            _process = _isStopping ? throw new InvalidOperationException("interrupted") : Process.Start(command)!;
            Running.Add(_process);
        }

        (StreamWriter input, StreamReader output, StreamReader errors) =
            (_process.StandardInput, _process.StandardOutput, _process.StandardError);
        Pump(() => WriteInput(input));
        Pump(() => ReadOutput(output));
        _errorReader = Pump(() => ReadErrors(errors));
    }

    /// <summary>Whether it has exited, or has closed its output. Its own children can keep that open.</summary>
    public bool HasEnded => _output.IsCompleted || _process.HasExited;

    /// <summary>For when this program is told to stop: a hung engine would never notice that its input has ended.</summary>
    public static void KillAll()
    {
        lock (Running)
        {
            _isStopping = true;
            Running.ForEach(process => process.Kill(entireProcessTree: true));
        }
    }

    public void Send(IEnumerable<string> lines) => _input.Add(string.Concat(lines.Select(line => line + "\n")));

    /// <summary>The next line; <see langword="null"/> when none comes in time, or the process has ended.</summary>
    public string? Receive(TimeSpan patience) => _output.TryTake(out string? line, patience) ? line : null;

    /// <summary>Forgets what it has written to standard error so far.</summary>
    public void ClearErrors() => _errors.Clear();

    /// <summary>The exit status and the first lines of standard error of a process that has ended.</summary>
    public string Obituary()
    {
        string status = _process.WaitForExit(Farewell) ? $"died with status {_process.ExitCode}" : "closed its output";
        _errorReader.Wait(Farewell);
        return $"the process {status}\n{string.Join('\n', _errors)}".TrimEnd();
    }

    public void Dispose()
    {
        _isDisposed = true;
        _process.Kill(entireProcessTree: true);
        lock (Running)
        {
            Running.Remove(_process);
        }

        _input.CompleteAdding();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static Task Pump(Action work) => Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);

    private void WriteInput(StreamWriter input)
    {
        try
        {
            using (input)
            {
                foreach (string text in _input.GetConsumingEnumerable())
                {
                    input.Write(text);
                }
            }
        }
        catch (IOException)
        {
            // The process is gone, which the reader reports.
        }
    }

    private void ReadOutput(StreamReader output)
    {
        using (output)
        {
            while (!_isDisposed && output.ReadLine() is { } line)
            {
                while (!_output.TryAdd(line, Farewell) && !_isDisposed)
                {
                }
            }
        }

        _output.CompleteAdding();
    }

    private void ReadErrors(StreamReader errors)
    {
        using (errors)
        {
            while (errors.ReadLine() is { } line)
            {
                if (_errors.Count < ErrorLinesKept)
                {
                    _errors.Enqueue(line);
                }
            }
        }
    }
}
