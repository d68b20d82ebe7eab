using System.Buffers;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Output;

/// <summary>
/// Streams sources into outputs. The calling thread reads block after block; each is retrieved and encoded on another
/// core and written in its turn. A fixed ring of blocks keeps memory the same for any length of input.
/// </summary>
internal sealed class WindPipeline
{
    /// <summary>One reader cannot keep more than this many busy.</summary>
    private const int MostBlocks = 8;

    private readonly Buffers?[] _ring = new Buffers?[Math.Min(Environment.ProcessorCount + 1, MostBlocks)];

    /// <summary>Writes a source's rows. If it throws, nothing is still being written.</summary>
    /// <param name="source">Read to its end.</param>
    /// <param name="chain">With the source's offsets.</param>
    /// <param name="averaged">Whether the rows are super-observations.</param>
    /// <param name="encode">Called on any thread.</param>
    /// <param name="writer">Gets the encoded blocks in order.</param>
    public WindTally Run(
        IRecordSource source,
        ChainSettings chain,
        bool averaged,
        Action<RecordBlock, WindBlock, IBufferWriter<byte>> encode,
        WindWriter writer
    )
    {
        Task last = Task.CompletedTask;
        Task lastRetrieval = Task.CompletedTask;

        // Means and some steps reach from block to block, so then one chain sees all the blocks, in order.
        bool inOrder = averaged || chain.RemembersFrames;
        TrackRetriever?[] retrievers = new TrackRetriever?[_ring.Length];
        try
        {
            for (int turn = 0; ; turn = (turn + 1) % _ring.Length)
            {
                Buffers buffers = _ring[turn] ??= new Buffers();
                buffers.Work.GetAwaiter().GetResult();
                if (!source.Read(buffers.Records))
                {
                    break;
                }

                TrackRetriever retriever = retrievers[inOrder ? 0 : turn] ??= new TrackRetriever(chain, averaged);
                lastRetrieval = Retrieve(buffers, inOrder ? lastRetrieval : Task.CompletedTask, retriever);
                last = buffers.Work = Write(buffers, lastRetrieval, last);
            }
        }
        finally
        {
            // A failure to write outranks a failure to read.
            last.GetAwaiter().GetResult();
        }

        WindTally tally = new();
        foreach (TrackRetriever retriever in retrievers.OfType<TrackRetriever>())
        {
            tally.Add(retriever.Tally);
        }

        return tally;

        async Task Write(Buffers buffers, Task retrieval, Task previous)
        {
            try
            {
                await retrieval.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
                buffers.Bytes.ResetWrittenCount();
                encode(buffers.Records, buffers.Winds, buffers.Bytes);
            }
            finally
            {
                await previous.ConfigureAwait(false);
            }

            writer.Append(buffers.Bytes.WrittenSpan, buffers.Records.Count);
        }
    }

    private static async Task Retrieve(Buffers buffers, Task after, TrackRetriever retriever)
    {
        await after.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        retriever.Process(buffers.Records, buffers.Winds);
    }

    private sealed class Buffers
    {
        public RecordBlock Records { get; } = new();

        public WindBlock Winds { get; } = new();

        public ArrayBufferWriter<byte> Bytes { get; } = new(1 << 20);

        public Task Work { get; set; } = Task.CompletedTask;
    }
}
