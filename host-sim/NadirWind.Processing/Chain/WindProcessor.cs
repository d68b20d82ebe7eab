using System.Runtime.CompilerServices;
using NadirWind.Records.Altimeter;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.Processing.Chain;

/// <summary>
/// Turns records into winds: exactly the device's numbers, or the reference's. It carries a super-observation and
/// the screen's last record from one block to the next, so use one for each source, and one for each thread.
/// </summary>
/// <param name="settings">With the source's offsets: see <see cref="ChainSettings.For"/>.</param>
public sealed class WindProcessor(ChainSettings settings)
{
    // There is either the one or the other.
    private readonly ReferenceProcessor? _reference = settings.Kernel == KernelKind.Reference ? new(settings) : null;
    private readonly WindChain? _firmware = settings.Kernel == KernelKind.Reference ? null : settings.CreateFirmware();
    private readonly Frame _frame = new();
    private readonly WindResult _result = new();
    private FrameBlock _frames = new(0);

    public void Process(RecordBlock records, WindBlock winds)
    {
        if (_reference is not null)
        {
            _reference.Process(records, winds);
            return;
        }

        _frames = _frames.TimeMs.Length < records.Count ? new(records.Capacity) : _frames;
        _frames.Fill(records);
        RunFirmware(_frames, winds);
    }

    public WindBlock Process(RecordBlock records)
    {
        WindBlock winds = new(records.Count);
        Process(records, winds);
        return winds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void RunFirmware(FrameBlock frames, WindBlock winds)
    {
        winds.Start(frames.Count);
        for (int i = 0; i < frames.Count; i++)
        {
            _firmware!.Process(frames.Load(i, _frame), _result);
            winds[i] = Units.ToRetrieval(_result);
            winds.TakeAverage(i, _firmware.Average);
        }
    }
}
