#if !NET
using System.Reflection.Emit;
#endif
using System.Runtime.CompilerServices;

namespace RubyRegex.Engine.Emit;

/// <summary>Whether the runtime turns emitted IL into machine code.</summary>
internal static class DynamicCode
{
#if NET
    public static bool IsCompiled => RuntimeFeature.IsDynamicCodeCompiled;
#else
    public static bool IsCompiled { get; } = Probe();

    // Only newer runtimes say, and Unity's class library can say yes under IL2CPP. Each runtime that cannot fails in a way of its own.
    private static bool Probe()
    {
        try
        {
            Type? feature = typeof(object).Assembly.GetType("System.Runtime.CompilerServices.RuntimeFeature");
            return feature?.GetProperty("IsDynamicCodeCompiled")?.GetValue(null) is not false && RunsEmittedCode();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return false;
        }
    }

    // Apart, so that a missing assembly is noticed within the handler.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool RunsEmittedCode()
    {
        var method = new DynamicMethod("RubyRegex_Probe", typeof(bool), [], typeof(DynamicCode).Module, skipVisibility: true);
        ILGenerator il = method.GetILGenerator();
        il.Emit(OpCodes.Ldc_I4_1);
        il.Emit(OpCodes.Ret);
        return ((Func<bool>)method.CreateDelegate(typeof(Func<bool>)))();
    }
#endif
}
