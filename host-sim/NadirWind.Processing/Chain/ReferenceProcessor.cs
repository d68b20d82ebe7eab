using NadirWind.Records.Altimeter;
using NadirWind.Reference;
using NadirWind.Reference.Chain;

namespace NadirWind.Processing.Chain;

/// <summary>The reference's chain, fed records as they are, with no rounding to a frame's steps.</summary>
internal sealed class ReferenceProcessor(ChainSettings settings)
{
    private readonly ReferenceChain _chain = settings.CreateReference();
    private readonly ObservationSequence _sequence = new(settings.MaxGapSeconds);
    private readonly IceAvoidance? _ice = settings.CreateIceReference();
    private readonly SuperObservations _averages = new(settings.AverageLength, settings.MaxGapSeconds);

    public void Process(RecordBlock records, WindBlock winds)
    {
        ReadOnlySpan<double> angles = records.Detail(RecordDetails.OffNadirAngle);
        ReadOnlySpan<double> kuRms = records.Detail(RecordDetails.SigmaKuRms);
        ReadOnlySpan<double> kuCounts = records.Detail(RecordDetails.SigmaKuCount);
        ReadOnlySpan<double> heightRms = records.Detail(RecordDetails.WaveHeightRms);
        winds.Start(records.Count);
        for (int i = 0; i < records.Count; i++)
        {
            Observation observation = new(records.SigmaKuDb[i], records.SigmaCDb[i], records.WaveHeightM[i])
            {
                Instrument = (Conditions)FrameBlock.ToFlags(records.Flags[i]),
                OffNadirDeg2 = angles[i],
                KuRmsDb = kuRms[i],
                KuCount = kuCounts[i],
                WaveHeightRmsM = heightRms[i],
            };
            Retrieval retrieval = _chain.Retrieve(
                _chain.Screen is null ? observation : _sequence.Next(records.Time[i], observation)
            );
            winds[i] = _ice?.Apply(records.Time[i], retrieval) ?? retrieval;
            if (_averages.Add(records.Time[i], winds[i]) is var (time, mean))
            {
                winds.Averages.Add(new(i, time, mean));
            }
        }
    }
}
