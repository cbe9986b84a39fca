using System.Buffers;
using System.Globalization;
using System.Text;

namespace RubyRegex.Cli;

/// <summary>Buffered standard output in UTF-8, which notices when its reader has gone.</summary>
internal sealed class StandardOutput : IDisposable
{
    private const int FlushSize = 64 * 1024;
    private const int LongestNumber = 20;

    private readonly ArrayBufferWriter<byte> _buffer = new();
    private Stream? _stream;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_buffer.WrittenCount + bytes.Length < FlushSize)
        {
            _buffer.Write(bytes);
        }
        else
        {
            WriteNow(bytes);
        }
    }

    public void Write(string text)
    {
        if (text.Length > 0)
        {
            Encoding.UTF8.GetBytes(text, _buffer);
        }
    }

    public void Write(long number)
    {
        number.TryFormat(_buffer.GetSpan(LongestNumber), out int length, provider: CultureInfo.InvariantCulture);
        _buffer.Advance(length);
    }

    public void WriteNow(ReadOnlySpan<byte> bytes)
    {
        Flush();
        Send(bytes);
    }

    public void Flush()
    {
        ReadOnlySpan<byte> pending = _buffer.WrittenSpan;
        _buffer.ResetWrittenCount();
        Send(pending);
    }

    public void Dispose() => _stream?.Dispose();

    private void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (!bytes.IsEmpty)
            {
                (_stream ??= Platform.Current.StreamOver(Platform.Current.HandleOf(StandardFile.Output), FileAccess.Write)).Write(bytes);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new OutputException(error);
        }
    }
}

/// <summary>Standard output cannot be written, which unlike trouble with an input ends the command.</summary>
internal sealed class OutputException(Exception cause) : Exception($"cannot write the output: {cause.Message}", cause)
{
    public bool IsClosedPipe { get; } = Platform.Current.IsClosedPipe(cause);
}
