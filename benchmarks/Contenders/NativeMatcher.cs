using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace RubyRegex.Benchmarks;

/// <summary>
/// Each model over a C library that can only find the next match in UTF-8. Its native memory lives until the process ends.
/// </summary>
internal abstract class NativeMatcher(Workload workload)
{
    /// <summary>With group 0.</summary>
    protected abstract int GroupCount { get; }

    public Func<long> Work()
    {
        byte[] text = Encoding.UTF8.GetBytes(workload.Text);
        byte[][] lines = [.. workload.SplitLines().Select(Encoding.UTF8.GetBytes)];
        (byte[], int?)[] template =
            [.. TemplatePiece.Parse(workload.Replacement).Select(piece => (Encoding.UTF8.GetBytes(piece.Text), piece.Group))];
        return workload.Model switch
        {
            Model.Count => () => Count(text, captures: false),
            Model.CountCaptures => () => Count(text, captures: true),
            Model.Grep => () => lines.Count(line => Find(line, 0)),
            Model.GrepCaptures => () => lines.Sum(line => Count(line, captures: true)),
            Model.Gsub => () => Encoding.UTF8.GetCharCount(Replace(text, template)),
            _ => () => Split(text).Count,
        };
    }

    /// <summary>The first of the libraries that loads, or zero.</summary>
    protected static nint Load(params string[] names) =>
        names.Select(name => NativeLibrary.TryLoad(name, out nint library) ? library : 0).FirstOrDefault(library => library != 0);

    protected abstract bool Find(byte[] text, int start);

    /// <summary>Where a group of the last match starts; negative when it took no part.</summary>
    protected abstract int Start(int group);

    protected abstract int End(int group);

    private int NextStart(byte[] text)
    {
        int next = End(0);
        if (next == Start(0))
        {
            do
            {
                next++;
            }
            while (next < text.Length && (text[next] & 0xC0) == 0x80);
        }

        return next;
    }

    private long Count(byte[] text, bool captures)
    {
        long count = 0;
        int groups = captures ? GroupCount : 1;
        for (int start = 0; start <= text.Length && Find(text, start); start = NextStart(text))
        {
            for (int group = 0; group < groups; group++)
            {
                count += Start(group) >= 0 ? 1 : 0;
            }
        }

        return count;
    }

    private ReadOnlySpan<byte> Replace(byte[] text, (byte[] Text, int? Group)[] template)
    {
        var output = new ArrayBufferWriter<byte>(text.Length + 1);
        int copied = 0;
        for (int start = 0; start <= text.Length && Find(text, start); start = NextStart(text))
        {
            output.Write(text.AsSpan(copied..Start(0)));
            foreach ((byte[] plain, int? number) in template)
            {
                output.Write(number is { } group && Start(group) >= 0 ? text.AsSpan(Start(group)..End(group)) : plain);
            }

            copied = End(0);
        }

        output.Write(text.AsSpan(copied));
        return output.WrittenSpan;
    }

    private List<byte[]> Split(byte[] text)
    {
        List<byte[]> fields = [];
        int fieldStart = 0;
        for (int start = 0; start <= text.Length && Find(text, start); start = NextStart(text))
        {
            fields.Add(text[fieldStart..Start(0)]);
            fieldStart = End(0);
        }

        fields.Add(text[fieldStart..]);
        return fields;
    }
}
