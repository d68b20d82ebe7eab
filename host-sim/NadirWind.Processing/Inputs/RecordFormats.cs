using NadirWind.GroundLink.Recordings;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Sources;
using NadirWind.Tables;

namespace NadirWind.Processing.Inputs;

/// <summary>Opens records in every form that is read: the files of Records, and saved downlinks.</summary>
public static class RecordFormats
{
    public const string StandardInputName = "standard input";

    public static InputFile OpenPath(string path, Stream standardInput) =>
        path == InputPaths.StandardInput ? InputFile.From(standardInput, StandardInputName) : InputFile.Open(path);

    /// <summary>Takes over <paramref name="input"/>, and closes it on failure too.</summary>
    /// <param name="input">In any form.</param>
    /// <param name="options">What the user adds to the file's own word.</param>
    /// <param name="tables">Those that will make the winds, to compare with a device's. Null for the built-in.</param>
    public static IRecordSource Open(InputFile input, ReadOptions options, TableSet? tables)
    {
        try
        {
            IRecordSource source = RecordingSource.TryOpen(input, options, tables) ?? RecordFile.Open(input, options);
            return options.KeepsPositions ? source : new PositionCheckedSource(source, mayReadAhead: !input.IsLive);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }
}
