using NadirWind.Records.Altimeter;
using NadirWind.Records.Text;

namespace NadirWind.Records.Products;

/// <summary>The keys of a <see cref="ProductFile"/> that make its <see cref="Sigma0Scale"/>.</summary>
internal static class ScaleKeys
{
    private const double LargestOffsetDb = ReadOptions.LargestOffsetDb;

    /// <summary>The scale with whatever the file says in place of what it had.</summary>
    public static Sigma0Scale Apply(Sigma0Scale scale, TomlValue file, string origin)
    {
        if (file["scale"] is { } periods)
        {
            scale = WithPeriods(scale, periods) with { Source = origin };
        }

        if (file["stated_bias"] is { } bias)
        {
            bias.Entries("comment_of", "attribute", "above_topex_db", "wrong_db", "absent");
            StatedBias stated = new()
            {
                CommentOf = bias["comment_of"]?.Texts() ?? scale.Bias.CommentOf,
                Attribute = bias["attribute"]?.Text() ?? scale.Bias.Attribute,
                AboveTopexDb = Decibels(bias["above_topex_db"]) ?? scale.Bias.AboveTopexDb,
                WrongDb = Decibels(bias["wrong_db"]),
                IsAbsent = bias["absent"]?.Boolean() ?? false,
            };
            scale = scale with { Bias = stated };
        }

        return scale with
        {
            KuIsGuess = file["ku_is_guess"]?.Boolean() ?? scale.KuIsGuess,
            CIsGuess = file["c_is_guess"]?.Boolean() ?? scale.CIsGuess,
            OwnWindKuDb = Decibels(file["own_wind_ku_db"]) ?? scale.OwnWindKuDb,
            Source = file["scale_origin"]?.Text() ?? scale.Source,
        };
    }

    /// <summary>A period that gives no C offset keeps that of the period before, or of the scale it replaces.</summary>
    private static Sigma0Scale WithPeriods(Sigma0Scale scale, TomlValue tables)
    {
        List<ScalePeriod> periods = [];
        (double cDb, bool cFollowsKu) = (scale.Periods[0].CDb, scale.CFollowsKu);
        bool cIsGuess = scale.CIsGuess || scale.Periods.Count > 1;
        foreach (TomlValue table in tables.Items)
        {
            TomlValue place = table.Entries("from", "ku_db", "c_db", "c_above_ku_db") is [var top, ..] ? top : table;
            double from = table["from"]?.Time() ?? double.NegativeInfinity;
            if (periods.Count > 0 && from <= periods[^1].From)
            {
                throw (table["from"] ?? place).Error("each [[scale]] after the first needs a later date in 'from'");
            }

            if ((table["c_db"] ?? table["c_above_ku_db"]) is { } c)
            {
                bool follows = table["c_above_ku_db"] is not null;
                if ((follows && c.Key == "c_db") || (periods.Count > 0 && follows != cFollowsKu))
                {
                    throw c.Error("give either c_db or c_above_ku_db, and the same one in each [[scale]]");
                }

                (cDb, cFollowsKu, cIsGuess) = (Decibels(c)!.Value, follows, cIsGuess && periods.Count > 0);
            }

            double? kuDb = Decibels(table["ku_db"]) ?? (periods.Count > 0 ? periods[^1].KuDb : null);
            periods.Add(new(from, kuDb ?? throw place.Error("the first [[scale]] needs ku_db"), cDb));
        }

        return new()
        {
            Periods = periods.Count > 0 ? periods : throw tables.Error("scale is an empty list. Remove it"),
            CFollowsKu = cFollowsKu,
            CIsGuess = cIsGuess,
            OwnWindKuDb = scale.OwnWindKuDb,
        };
    }

    private static double? Decibels(TomlValue? value) =>
        value is null || Math.Abs(value.Number()) <= LargestOffsetDb
            ? value?.Number()
            : throw value.Error($"{value.Key} must be a number of dB from -{LargestOffsetDb} to {LargestOffsetDb}");
}
