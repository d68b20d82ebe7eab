using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Records;
using NadirWind.Tables.Checking;

namespace NadirWind.Simulator.Telemetry;

/// <summary>
/// Chooses the settings of a flight over recorded frames, as a board would. The command line and each source's offsets
/// are the program's defaults, which are not saved. Stored or commanded settings win over them. What the user has given
/// explicitly wins over all, and is saved as a command would be.
/// </summary>
/// <param name="instrument">With what its storage held.</param>
/// <param name="given">Picks, from the defaults, what the user has given explicitly. The steps are left out.</param>
/// <param name="notice">Is told wherever the settings in force are not what the command line suggests.</param>
public sealed class FeedSettings(
    Instrument instrument,
    Func<Configuration, SettingsChange>? given = null,
    Action<string>? notice = null
)
{
    private Configuration? _lastDefaults;

    public Configuration InForce
    {
        get
        {
            InstrumentSettings settings = new();
            instrument.ReadSettings(settings);
            return Configuration.From(settings);
        }
    }

    /// <summary>Sets the instrument up for the next source, which restarts the mean and the screen.</summary>
    /// <param name="defaults">Those of the command line, with the source's offsets.</param>
    /// <exception cref="InputException">What was given does not go with what is stored.</exception>
    public void Begin(Configuration defaults)
    {
        Configuration chosen = _lastDefaults is null ? Start(defaults) : Continue(defaults, _lastDefaults);
        bool areNew = _lastDefaults is null || Offsets(defaults) != Offsets(_lastDefaults);
        if (areNew && Offsets(defaults) != Offsets(chosen))
        {
            notice?.Invoke(
                $"warning: the device keeps its own offsets, {DescribeOffsets(chosen)}, where these frames would have "
                    + $"{DescribeOffsets(defaults)}. To change them, give --ku-offset and --c-offset."
            );
        }

        _lastDefaults = defaults;
    }

    private static (short Ku, short C) Offsets(Configuration settings) =>
        (settings.KuOffsetCentiDb, settings.COffsetCentiDb);

    private static string DescribeOffsets(Configuration settings) =>
        $"Ku {settings.KuOffsetCentiDb / Units.PerDb:F2} dB and C {settings.COffsetCentiDb / Units.PerDb:F2} dB";

    private Configuration Start(Configuration defaults)
    {
        SettingsChange change = given?.Invoke(defaults) ?? new();
        if (!instrument.HasStoredSettings)
        {
            // Storage in these states may hold settings that are not in force, and a save would replace them all.
            bool maySave = instrument.StorageState is not (StorageState.Damaged or StorageState.Partial);
            bool isAnyGiven = !change.IsEmpty || defaults.Options != ChainOptions.None;
            return Put(defaults, saves: isAnyGiven && maySave);
        }

        Configuration stored = InForce;
        Configuration chosen = change.ApplyTo(stored) with { Options = stored.Options | defaults.Options };
        Put(chosen, saves: chosen != stored);
        if (chosen != stored)
        {
            notice?.Invoke("warning: --state: stored settings are replaced by those that this command line gives.");
        }

        if (chosen != defaults)
        {
            notice?.Invoke($"--state: flying {chosen.AlgorithmName}, with the stored settings where none is given.");
        }

        if ((chosen.Options & ~defaults.Options).HasFlag(ChainOptions.Correct))
        {
            notice?.Invoke(
                "warning: --state: the stored settings correct sigma0 for the atmosphere, which suits only raw "
                    + "frames. Add --raw, or change the steps with \"nadirwind configure\"."
            );
        }

        return chosen;
    }

    /// <summary>What depends on the source follows it, unless the device has been given something else.</summary>
    private Configuration Continue(Configuration defaults, Configuration last)
    {
        Configuration inForce = InForce;
        ChainOptions changed = defaults.Options ^ last.Options;
        Configuration offsets = Offsets(inForce) == Offsets(last) ? defaults : inForce;
        return Put(
            inForce with
            {
                Options = (inForce.Options & ~changed) | (defaults.Options & changed),
                KuOffsetCentiDb = offsets.KuOffsetCentiDb,
                COffsetCentiDb = offsets.COffsetCentiDb,
            },
            saves: false
        );
    }

    private Configuration Put(Configuration settings, bool saves)
    {
        // Housekeeping tells of a failed save.
        InstrumentSettings wanted = settings.ToInstrument();
        ChangeResult result = saves ? instrument.Configure(wanted) : instrument.ConfigureUntilReset(wanted);
        return result is ChangeResult.Done or ChangeResult.NotSaved
            ? settings
            : throw new InputException(
                "--state: with the stored settings, min-sigma0 would be above max-sigma0. Give both."
            );
    }
}
