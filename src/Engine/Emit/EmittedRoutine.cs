using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Emit;

/// <summary>A routine that has been printed as IL, at run time.</summary>
internal sealed class EmittedRoutine<TUnit> : RoutineV1<TUnit>
{
    private readonly DynamicMethod _method;

    private EmittedRoutine(Program program, RoutineTable[] tables, DynamicMethod method, byte[] members)
        : base(tables, members, program.Pattern.Encoding, program.LinearStepsPerUnit, program.Weight) => _method = method;

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The analyzer does not see through the guard.")]
    public static EmittedRoutine<TUnit>? TryEmit(Program program, bool watchesEnd)
    {
        if (!DynamicCode.IsCompiled || !RoutineBuilder.CanBuild(program))
        {
            return null;
        }

        RoutineTree tree = RoutineBuilder.Build(program, new(typeof(TUnit) == typeof(char), Simd.HasLookups, watchesEnd));
        (DynamicMethod method, byte[] members) = IlPrinter.Print<TUnit>(tree, typeof(RoutineV1<TUnit>));

        // The classes are made now, while the size limit counts them.
        tree.Tables.ForEach(static table => _ = table.Set is null ? null : table.Class);

        // Making a delegate runs the JIT, which needs far more stack than a small thread may have left.
        StackGuard.Continue(() => method.CreateDelegate(typeof(Search<TUnit>), null));
        return new(program, [.. tree.Tables], method, members);
    }

    protected override int Search(ReadOnlySpan<TUnit> text, int first, int last) => (int)Entry()(text, first, last);

    private protected override Search<TUnit> Entry() => (Search<TUnit>)_method.CreateDelegate(typeof(Search<TUnit>), this);
}
