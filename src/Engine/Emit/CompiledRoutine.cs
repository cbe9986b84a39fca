using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Emit;

/// <summary>A program's routine as machine code, with the tables that it uses. All searchers share it.</summary>
internal sealed class CompiledRoutine
{
    private readonly DynamicMethod _method;
    private readonly Guard?[] _guards;

    private CompiledRoutine(Program program, RoutineTree tree, DynamicMethod method, byte[] tables)
    {
        (Program, _method, Tables, Foldings, Literals) = (program, method, tables, tree.Foldings, tree.Literals);
        Classes = [.. tree.Sets.ConvertAll(static set => new CharacterClass(set))];
        _guards = new Guard?[Classes.Length];
    }

    public Program Program { get; }

    public byte[] Tables { get; }

    public CharacterClass[] Classes { get; }

    public List<int[]> Foldings { get; }

    public List<string> Literals { get; }

    public RubyEncoding Encoding => Program.Pattern.Encoding;

    public int GroupSlotCount => Program.CaptureSlotCount;

    public static bool CanCompile<TCodec>(Program program) =>
        DynamicCode.IsCompiled && (typeof(TCodec) == typeof(Utf16Codec) || typeof(TCodec) == typeof(Utf8Codec)) &&
        RoutineBuilder.CanBuild(program);

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The analyzer does not see through the guard.")]
    public static CompiledRoutine? TryCompile<TUnit, TCodec>(Program program, bool watchesEnd)
        where TCodec : struct, ICodec<TUnit>
    {
        if (!DynamicCode.IsCompiled || !CanCompile<TCodec>(program))
        {
            return null;
        }

        RoutineTree tree = RoutineBuilder.Build(program, new(typeof(TUnit) == typeof(char), Simd.HasLookups, watchesEnd));
        (DynamicMethod method, byte[] tables) = IlPrinter.Print<TUnit>(tree, typeof(RoutineHost<TUnit, TCodec>));

        // Making a delegate runs the JIT, which needs far more stack than a small thread may have left.
        StackGuard.Continue(() => method.CreateDelegate(typeof(Search<TUnit>), null));
        return new(program, tree, method, tables);
    }

    public Search<TUnit> BindTo<TUnit, TCodec>(RoutineHost<TUnit, TCodec> host)
        where TCodec : struct, ICodec<TUnit> => (Search<TUnit>)_method.CreateDelegate(typeof(Search<TUnit>), host);

    public Guard GuardOf(int set) => _guards[set] ??=
        new(ByteSet.AsciiOf(Classes[set].Set) | (Classes[set].IsAscii ? default : ByteSet.UpperHalf), allowsEnd: false);
}
