using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Ground.Processing;
using NadirWind.Records.Altimeter;
using NadirWind.Simulator.Replay;
using NadirWind.Simulator.Targets;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

internal static class ReplayCommand
{
    private static readonly KernelKind[] FirmwareKernels = [KernelKind.Fixed, KernelKind.Float];

    public static Command Create(Terminal terminal)
    {
        Command command = new("replay", """
            Feed records to the firmware and check every answer against the double-precision reference. With no FILE, a built-in synthetic pass is replayed.

            Example:
              nadirwind replay pass.nc --algorithm lcm,mcw --kernel fixed
            """);
        RecordOptions records = new(filesRequired: false);
        WindOptions winds = new(several: true, defaultKernel: "both", FirmwareKernels);
        records.AddTo(command);
        winds.AddTo(command);
        command.SetAction(parsed => Run(terminal, records.Bind(parsed, terminal), winds, parsed));
        return command;
    }

    private static int Run(Terminal terminal, RecordInputs inputs, WindOptions winds, ParseResult parsed)
    {
        ChainSettings settings = winds.Bind(parsed);
        KernelKind[] kernels = winds.Kernel(parsed) is { } kernel ? [kernel] : FirmwareKernels;
        using LocalTarget target = new(settings.Tables);
        Replayer replayer = new(target);

        IEnumerable<ChainSettings> Runs(SourceInfo source) =>
            from algorithm in source.Runnable(winds.Algorithms(parsed), terminal.Notice)
            from kind in kernels
            select settings with { Algorithm = algorithm, Kernel = kind };

        int status = ExitStatus.Success;
        if (inputs.Files.Count == 0)
        {
            terminal.Out.WriteLine("Replaying the built-in SYNTHETIC pass: made-up calm, storm, rain, land, ice and gaps. Name files to replay real records.\n");
            SourceInfo info = SyntheticPass.Info with { KuOffsetDb = inputs.Options.KuOffsetDb ?? 0, COffsetDb = inputs.Options.COffsetDb ?? 0 };
            replayer.Replay(info, SyntheticPass.Create(), Runs(info));
        }
        else
        {
            status = inputs.ForEach(source => replayer.Replay(source.Info, source.ReadAll(), Runs(source.Info)));
        }

        if (replayer.Scores.Count > 0)
        {
            ReplayPrinter.Print(terminal.Out, replayer.Scores, inputs.Failures.Count);
        }

        return status != ExitStatus.Success ? status : replayer.Passed ? ExitStatus.Success : ExitStatus.CheckFailed;
    }
}
