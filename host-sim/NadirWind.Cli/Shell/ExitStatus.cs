namespace NadirWind.Cli.Shell;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
}
