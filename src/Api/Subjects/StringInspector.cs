using System.Globalization;
using System.Text;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>String#inspect</c>, as it is where the default encoding is UTF-8.</summary>
internal static class StringInspector
{
    private const string Controls = "\n\r\t\f\v\b\a\u001B";
    private const string ControlLetters = "nrtfvbae";

    public static string Inspect<TUnit>(TextView<TUnit> text) => $"\"{Escaped(text, isQuoted: true)}\"";

    /// <summary>A name as Ruby's messages show it: as it is if all of it can be printed, and otherwise in ASCII.</summary>
    public static string ForMessage<TUnit>(Subject<TUnit> name)
    {
        TextView<TUnit> text = name.View;
        bool isPrintable = true;
        for (int index = 0; index < text.Length && isPrintable; index = text.After(index))
        {
            isPrintable = text.Read(index).Code is not CodePoint.Invalid and int code && IsPrintable(code, text.Encoding);
        }

        return isPrintable ? name.ToString() : Escaped(text, isQuoted: false);
    }

    private static string Escaped<TUnit>(TextView<TUnit> text, bool isQuoted)
    {
        var result = new StringBuilder();
        for (int index = 0; index < text.Length;)
        {
            (int code, int width) = text.Read(index);
            int next = index + width;
            if (code == CodePoint.Invalid)
            {
                for (int i = index; i < next; i++)
                {
                    result.Append(Escape(text.UnitAt(i), isUnicode: typeof(TUnit) == typeof(char)));
                }
            }
            else if (isQuoted && (code is '"' or '\\' || (code == '#' && next < text.Length && text.Read(next).Code is '{' or '$' or '@')))
            {
                result.Append('\\').Append((char)code);
            }
            else if (code < ' ' && Controls.AsSpan().IndexOf((char)code) is >= 0 and int control)
            {
                result.Append('\\').Append(ControlLetters[control]);
            }
            else
            {
                bool isKept = (isQuoted || code < CodePoint.AsciiLimit) && IsPrintable(code, text.Encoding);
                result.Append(isKept ? char.ConvertFromUtf32(code) : Escape(code, text.Encoding.IsUnicode));
            }

            index = next;
        }

        return result.ToString();
    }

    private static bool IsPrintable(int code, RubyEncoding encoding) =>
        code < CodePoint.AsciiLimit
            ? code is >= ' ' and <= '~'
            : encoding == RubyEncoding.Utf8 && encoding.Class(PosixClass.Print).Contains(code);

    // The code of a four-byte character has lost its top bit.
    private static string Escape(int code, bool isUnicode) => isUnicode
        ? code <= char.MaxValue ? @"\u" + Hex(code, "X4") : @"\u{" + Hex(code, "X") + "}"
        : code <= byte.MaxValue ? @"\x" + Hex(code, "X2") : @"\x{" + Hex(code > 0xFFFFFF ? code | int.MinValue : code, "X") + "}";

    private static string Hex(int value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
