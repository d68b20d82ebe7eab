using NadirWind.Ground.Processing;
using NadirWind.Tables;

namespace NadirWind.Simulator.Targets;

/// <summary>Firmware that frames can be fed to.</summary>
internal interface ITarget : IDisposable
{
    /// <summary>The tables that it holds, whose models the reference must use.</summary>
    TableSet Tables { get; }

    /// <summary>Sets the chain up afresh.</summary>
    void Configure(ChainSettings settings);

    void Process(FrameBlock frames, WindBlock winds);
}
