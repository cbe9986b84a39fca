using ScriptHost;

if (args is not [string path] || !File.Exists(path))
{
    Console.Error.WriteLine("usage: ScriptHost SCRIPT_FILE");
    return 2;
}

new Interpreter(Console.Out).Run(File.ReadLines(path));
return 0;
