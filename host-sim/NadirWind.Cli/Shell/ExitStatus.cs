using NadirWind.Processing.Inputs;

namespace NadirWind.Cli.Shell;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;

    public static int Of(FileBatch batch) => batch.Failures.Count > 0 ? BadInput : Success;
}
