using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.Validation.Samples;

namespace NadirWind.Cli.Commands;

internal static class SampleCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "sample",
            """
            Write a small synthetic set of files to try the other commands on: passes, a buoy and a day of swaths.

            Example:
              nadirwind sample demo
            """
        );
        Argument<string> folder = command.AddPaths<string>(
            "DIR",
            ArgumentArity.ExactlyOne,
            "The folder to write in. It is made if it is not there."
        );
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            SampleSet.Write(path);
            terminal.Notice($"Wrote SYNTHETIC data to {path}:");
            Array.ForEach(SampleSet.Contents.Split('\n'), line => terminal.Notice($"  {line}"));
            return ExitStatus.Success;
        });
        return command;
    }
}
