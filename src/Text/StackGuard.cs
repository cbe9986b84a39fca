using System.Runtime.ExceptionServices;

namespace RubyRegex.Text;

/// <summary>Lets a recursive tree walk go on when the caller's stack is nearly full, since an overflow would end the process.</summary>
/// <example><c>if (!StackGuard.HasRoom) { return StackGuard.Continue(Visit, node); }</c></example>
internal static class StackGuard
{
    // Room for the deepest pattern that the parser accepts, so that a walk moves to another thread about once.
    public const int FreshStackBytes = 16 << 20;

    public static bool HasRoom => StackGauge.HasRoom;

    /// <summary>Runs a function on a fresh stack and waits for it.</summary>
    public static TResult Continue<TResult>(Func<TResult> function)
    {
        BuildMeter? meter = BuildMeter.Current;
        meter?.NoteStackMove();
        TResult result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, FreshStackBytes) { IsBackground = true };
        try
        {
            thread.Start();
        }
        catch (SystemException exception)
        {
            // Browsers throw PlatformNotSupportedException, and Unity's WebGL a plain SystemException.
            throw new InsufficientExecutionStackException("The pattern is nested too deeply for a platform without threads.", exception);
        }

        thread.Join();
        failure?.Throw();
        return result;

        void Run()
        {
            try
            {
                StackGauge.StartThread(FreshStackBytes);
                BuildMeter.Current = meter;
                result = function();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    public static TResult Continue<T, TResult>(Func<T, TResult> function, T argument) => Continue(() => function(argument));

    public static TResult Continue<T1, T2, TResult>(Func<T1, T2, TResult> function, T1 first, T2 second) =>
        Continue(() => function(first, second));

    public static void Continue<T1, T2>(Action<T1, T2> action, T1 first, T2 second) =>
        Continue(() =>
        {
            action(first, second);
            return true;
        });
}
