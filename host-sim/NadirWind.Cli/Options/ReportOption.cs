using System.CommandLine;
using NadirWind.Cli.Shell;
using NadirWind.Records.Writing;

namespace NadirWind.Cli.Options;

internal sealed class ReportOption(Command command)
{
    public Option<string> Option { get; } =
        command.AddText("--report", "OUT.html", "Write a self-contained page with the verdict and plots.");

    /// <summary>
    /// Null where no report is wanted. A path that cannot be written is refused now, before the work.
    /// </summary>
    public ReportFile? Bind(ParseResult parsed, Terminal terminal, IReadOnlyList<string> inputs)
    {
        if (parsed.GetValue(Option) is not { } path)
        {
            return null;
        }

        AtomicFile.Check(path, inputs);
        return new ReportFile(path, inputs, terminal);
    }
}

internal sealed class ReportFile(string path, IReadOnlyList<string> inputs, Terminal terminal)
{
    public void Write(string page)
    {
        AtomicFile.WriteText(path, inputs, writer => writer.Write(page), terminal.Notice);
        terminal.Notice($"Wrote {path}.");
    }
}
