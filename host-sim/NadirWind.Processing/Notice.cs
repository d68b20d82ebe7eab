using System.Globalization;
using NadirWind.Processing.Inputs;
using NadirWind.Records;

namespace NadirWind.Processing;

/// <summary>How much a <see cref="Notice"/> matters.</summary>
public enum NoticeLevel
{
    /// <summary>What is being done: a file's product and offsets, or a count.</summary>
    Information,

    /// <summary>Something was assumed, or looks wrong. The winds may be wrong too.</summary>
    Warning,

    /// <summary>An input failed, or an output cannot be written, and the work goes on.</summary>
    Error,
}

/// <summary>One line that the <c>nadirwind</c> command would print on standard error.</summary>
public sealed class Notice
{
    internal Notice(NoticeLevel level, string text) => (Level, Text) = (level, text);

    /// <summary>How much it matters.</summary>
    public NoticeLevel Level { get; }

    /// <summary>The line, for people. Its wording may change between releases.</summary>
    public string Text { get; }

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;

    /// <summary>Sends each line to a caller's handler, which runs in the culture that is in force now.</summary>
    internal static Notifier Sender(Action<Notice> handler)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        return new(To(NoticeLevel.Information), To(NoticeLevel.Warning), To(NoticeLevel.Error));

        Action<string> To(NoticeLevel level) =>
            text =>
            {
                using InvariantScope restored = new();
                CultureInfo.CurrentCulture = callers;
                handler(new Notice(level, Excerpt.Printable(text)));
            };
    }
}
