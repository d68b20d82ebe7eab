using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Telemetry;

namespace NadirWind.Processing.Decoding;

/// <summary>
/// Names the device and describes the setup of rows. The packets that say these may come after the rows, so inputs that
/// can be read twice are first read for them alone.
/// </summary>
/// <param name="decoders">They are asked in turn.</param>
internal sealed class Origins(params DownlinkDecoder[] decoders)
{
    public uint? DeviceOf(int run) =>
        decoders.FirstOrDefault(decoder => decoder.Log.HasDeviceFor(run))?.Log.DeviceOf(run);

    public DeviceSetup? FindSetup(SetupName? name) =>
        decoders.SelectMany(decoder => decoder.SetupList.Used).FirstOrDefault(setup => setup.Name == name);
}
