using System.Text;

namespace RubyRegex.Cli;

/// <summary>Carries UTF-8 to and from a console of Windows, whatever its code page.</summary>
/// <remarks>Told to use UTF-16, .NET calls the console's wide functions, and leaves the code page that other programs see alone.</remarks>
internal static class WindowsConsole
{
    public static Stream OpenOutput(bool isRedirected, Func<Stream> open)
    {
        if (isRedirected)
        {
            return open();
        }

        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(open(), Encoding.Unicode, Encoding.UTF8);
    }

    public static Stream OpenInput()
    {
        if (Console.IsInputRedirected)
        {
            return Console.OpenStandardInput();
        }

        Console.InputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(new Keyboard(Console.OpenStandardInput()), Encoding.Unicode, Encoding.UTF8);
    }

    /// <summary>Ends at a line that begins with Ctrl+Z, which the wide function takes for text.</summary>
    private sealed class Keyboard(Stream console) : SequentialStream(FileAccess.Read)
    {
        public override int Read(Span<byte> buffer) => console.Read(buffer) is var count && buffer[..count] is [0x1A, 0, ..] ? 0 : count;
    }
}
