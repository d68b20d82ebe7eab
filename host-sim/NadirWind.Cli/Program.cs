using NadirWind.Cli;
using NadirWind.Cli.Shell;

return App.Run(args, Terminal.FromConsole());
