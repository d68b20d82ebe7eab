using NadirWind.Records.Altimeter;
using NadirWind.Reports.Pages;
using NadirWind.Simulator.Replay;

namespace NadirWind.Reports.Replay;

/// <summary>Watches the answers go by, keeps the worst tracks, and draws as many as a small page holds.</summary>
public sealed class ReplayFigures
{
    private const int ListedTracks = 10;

    /// <summary>The page stores its pictures a third larger than this, and so stays under 3 MB.</summary>
    private const int MostPictureBytes = 2_000_000;

    private List<ReplayedTrack> _worst = [];
    private (SourceInfo Source, ReplayedTrack Track)? _current;
    private int _tracks;

    /// <summary>A <see cref="RunObserver"/>.</summary>
    public Action<CheckedAnswer>? Observe(SourceInfo source, ReplayScore score, bool isLead)
    {
        if (!ReferenceEquals(source, _current?.Source))
        {
            EndTrack();
        }

        _current ??= (source, new ReplayedTrack(Path.GetFileName(source.Name)));
        return _current.Value.Track.BeginRun(score);
    }

    public void AddTo(HtmlPage page)
    {
        EndTrack();
        if (_tracks > 1)
        {
            page.Tables(WorstTracks());
        }

        List<string> algorithms = [.. _worst.SelectMany(track => track.Algorithms).Distinct()];
        int bytes = 0;
        int drawn = 0;
        foreach (ReplayedTrack track in _worst)
        {
            Figure[] figures = track.Draw(algorithm => Chart.ColourOf(algorithms.IndexOf(algorithm)));
            bytes += figures.Sum(figure => figure.Png.Length + figure.Svg.Length);
            if (drawn > 0 && bytes > MostPictureBytes)
            {
                break;
            }

            page.Heading(track.Title);
            page.Figures(1, figures);
            drawn++;
        }

        if (drawn < _tracks)
        {
            page.Notes([$"The verdict covers all {_tracks} tracks. The page draws the worst {drawn}."]);
        }
    }

    private void EndTrack()
    {
        if (_current?.Track is { Records: > 0 } ended)
        {
            ended.End();
            _tracks++;
            _worst = [.. _worst.Append(ended).OrderByDescending(Badness).Take(ListedTracks)];
        }

        _current = null;

        static (long, double) Badness(ReplayedTrack track) => (track.Wrong, track.WorstError);
    }

    private ReportTable WorstTracks() =>
        new(
            "The worst tracks",
            "By their wrong answers, and then by their largest error.",
            ["file", ">records", ">wrong", ">largest error, % of its budget"],
            _worst.Select(track =>
                new[]
                {
                    track.Title,
                    Show.Count(track.Records),
                    Show.Count(track.Wrong),
                    Show.Number(track.WorstError, decimals: 0),
                }
            )
        );
}
