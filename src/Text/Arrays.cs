using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>The unchecked access to arrays that netstandard2.0 lacks.</summary>
internal static class Arrays
{
    /// <summary>The first element of an array that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
    public static ref T First<T>(T[] array) => ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(array);
#else
    public static ref T First<T>(T[] array) => ref array[0];
#endif
}
