using System.Text.Json.Nodes;
using NadirWind.Reports.Pages;
using NadirWind.Simulator.Replay;
using NadirWind.Simulator.Targets;
using NadirWind.Tables.Comparing;
using static NadirWind.Reports.Pages.Json;

namespace NadirWind.Reports.Replay;

/// <summary>A replay as JSON. docs/replay.md lists the keys; within a version they are only added to.</summary>
public static class ReplayJson
{
    private const int Version = 1;

    public static string Write(ReplayOutcome outcome, Provenance provenance) =>
        new JsonObject
        {
            ["version"] = Version,
            ["verdict"] = Show.Word(outcome.Verdict),
            ["passed"] = outcome.Verdict == ReplayVerdict.Pass,
            ["summary"] = ReplayText.Conclude(outcome),
            ["target"] = outcome.Target,
            ["synthetic"] = outcome.IsSynthetic,
            ["error"] = outcome.LinkFailure ?? outcome.SetupFailure,
            ["interrupted"] = outcome.IsInterrupted,
            ["unansweredFrames"] = outcome.UnansweredFrames,
            ["unreadFiles"] = List(outcome.UnreadFiles, file => file.Path),
            ["skippedFiles"] = outcome.SkippedFiles,
            ["outputErrors"] = List(outcome.OutputFailures),
            ["builtInTables"] = outcome.HasBuiltInTables,
            ["changedTables"] = List(outcome.TableChanges, Change),
            ["algorithms"] = List(outcome.Scores, Score),
            ["checks"] = List(outcome.Checks, Check),
            ["link"] = outcome.Link is { } link ? Link(link) : null,
            ["device"] = outcome.Link?.Device is { } device ? DeviceJson.Summary(device) : null,
            ["provenance"] = provenance.ToJson(),
        }.ToJsonString(Indented);

    private static JsonObject Counts(IEnumerable<(string Name, long Count)> counts) =>
        new(counts.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)entry.Count)));

    private static JsonObject Change(TableChange change) =>
        new()
        {
            ["name"] = change.Table.Name,
            ["largestChange"] = change.LargestChange,
            ["shareLostOrGained"] = change.ShareLostOrGained,
            ["shareRainChanged"] = change.ShareRainChanged,
            ["summary"] = change.Describe(),
        };

    private static JsonObject Score(ReplayScore score) =>
        new()
        {
            ["algorithm"] = score.Algorithm.Name,
            ["kernel"] = score.KernelName,
            ["passed"] = score.Passed,
            ["frames"] = score.Frames,
            ["winds"] = score.Winds,
            ["means"] = score.Means,
            ["rows"] = score.Rows,
            ["worstError"] = score.WorstError,
            ["rmsError"] = score.RmsError,
            ["budget"] = score.Budget,
            ["worstFrictionError"] = score.Algorithm.GivesStress ? score.WorstFrictionError : null,
            ["wrong"] = score.Wrong,
            ["firstWrong"] = List(score.FirstWrong, wrong => ReplayText.Describe(wrong)),
            ["upsetFrames"] = score.UpsetFrames,
            ["worstUpsetError"] = score.WorstUpsetError,
            ["withheldFrames"] = score.WithheldFrames,
            ["flags"] = Counts(score.CountFlags(noWind: true).Concat(score.CountFlags(noWind: false))),
        };

    private static JsonObject Check(CheckScore check) =>
        new()
        {
            ["name"] = check.Name,
            ["passed"] = check.Passed,
            ["algorithms"] = List(check.Algorithms),
            ["frames"] = check.Frames,
            ["wrong"] = check.Wrong,
            ["firstWrong"] = List(ReplayText.DescribeWrong(check)),
        };

    private static JsonObject Link(LinkReport link) =>
        new()
        {
            ["frames"] = link.Frames,
            ["seconds"] = link.Busy.TotalSeconds,
            ["framesPerSecond"] = link.FramesPerSecond,
            ["latencyMs"] = new JsonObject
            {
                ["median"] = link.LatencyMs(50),
                ["p99"] = link.LatencyMs(99),
                ["worst"] = link.LatencyMs(100),
            },
            ["requests"] = link.Session.Requests,
            ["resends"] = link.Session.Resends,
            ["bytesSent"] = link.Session.BytesSent,
            ["bytesReceived"] = link.Session.BytesReceived,
            ["bytesDiscarded"] = link.BytesDiscarded,
            ["faults"] = link.HasFaults ? Faults(link) : null,
        };

    private static JsonObject Faults(LinkReport link) =>
        new()
        {
            ["seed"] = link.Plan.Seed,
            ["flips"] = link.Faults.Flips,
            ["drops"] = link.Faults.Drops,
            ["insertions"] = link.Faults.Insertions,
            ["falseMarkers"] = link.Faults.FalseMarkers,
            ["upsets"] = link.Faults.Upsets,
            ["stateUpsets"] = link.Faults.StateUpsets,
            ["resets"] = link.Faults.Resets,
        };
}
