namespace NadirWind.Records;

/// <summary>
/// The memory that the machine, a container or DOTNET_GCHeapHardLimit leaves to this process. Large needs are checked
/// before they are met, since a runtime that has run out may crash before it can throw.
/// </summary>
public static class MemoryLimit
{
    public const long Megabyte = 1 << 20;

    /// <summary>What the collector and the many small objects of a run need, beside the large ones.</summary>
    private const long SpareBytes = 16 * Megabyte;

    public static long Bytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses work for which there is no room beside what is in use.</summary>
    /// <param name="work">The subject of the message.</param>
    /// <param name="wayOut">What to do, other than to give the process more memory.</param>
    public static void Require(long bytes, string work, string wayOut = "")
    {
        long Needed(bool afterCollecting) => bytes + SpareBytes + GC.GetTotalMemory(afterCollecting);
        if (Needed(afterCollecting: false) > Bytes && Needed(afterCollecting: true) is long needed && needed > Bytes)
        {
            throw new InputException($"{work} needs about {(needed / Megabyte) + 1} MB of memory, {Advice(wayOut)}");
        }
    }

    /// <summary>The end of a sentence about too little memory.</summary>
    public static string Advice(string wayOut) =>
        $"and this process may use {Bytes / Megabyte} MB. Raise the limit of its container or DOTNET_GCHeapHardLimit"
        + (wayOut.Length > 0 ? $", or {wayOut}." : ".");
}
