using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Answers a host's Frames request. No number here but the count outlives one.</summary>
    internal sealed class FrameService
    {
        /// <summary>Frames answered.</summary>
        internal int Count;

        private const FrameContents KnownContents =
            FirstProtocol.KnownContents | FrameContents.Retracker | FrameContents.Attenuation;

        private readonly Instrument _instrument;
        private readonly FrameStream _stream;
        private readonly PacketWriter _answer;
        private readonly FrameReader _reader = new();
        private readonly WindResult _result = new();

        // The answer has the super-observations first, so the frames' results and errors wait here.
        private readonly PacketWriter _results =
            PacketWriter.CreateForFields(Protocol.MaxFrames * Protocol.ResultLength);
        private readonly PacketWriter _errors =
            PacketWriter.CreateForFields(Protocol.MaxFrames * Protocol.WindErrorLength);

        internal FrameService(Instrument instrument, FrameStream stream, PacketWriter answer)
        {
            _instrument = instrument;
            _stream = stream;
            _answer = answer;
        }

        internal static Status Check(byte[] bytes, int at, int length, int version)
        {
            FrameContents contents = (FrameContents)bytes[at];
            FrameContents known = version == Protocol.FirstVersion ? FirstProtocol.KnownContents : KnownContents;
            int count = bytes[at + 1];
            if ((contents & ~known) != 0 || count < 1 || count > Protocol.MaxFrames)
            {
                return Status.BadValue;
            }

            bool fits = length == Protocol.FramesHead + (count * Protocol.LengthOfFrame(contents));
            return fits ? Status.Done : Status.BadLength;
        }

        /// <summary>Answers a body that has passed <see cref="Check"/>.</summary>
        internal void Process(int request, byte[] bytes, int at, int length, int version)
        {
            FrameContents contents = (FrameContents)bytes[at];
            int count = bytes[at + 1];
            int packetsBefore = 0;
            if ((contents & FrameContents.SendRecords) != 0)
            {
                packetsBefore++;
                _answer.Begin(Apid.Records, request);
                _answer.Put(bytes, at, length);
                _answer.Finish();
            }

            long baseMs = BigEndian.Signed64(bytes, at + 2);
            int size = Protocol.LengthOfFrame(contents);
            int scanSteps = ScanStepsPerFrame(version);
            bool hasErrors = false;
            MeanResult mean = _instrument.ScratchMean;
            Count += count;
            _results.Length = 0;
            _errors.Length = 0;
            for (int i = 0; i < count; i++)
            {
                Frame frame = _reader.Read(bytes, at + Protocol.FramesHead + (i * size), contents, baseMs);
                _instrument.Process(_stream, frame, _result, mean);
                for (int step = 0; step < scanSteps; step++)
                {
                    _instrument.Scan(_stream);
                }

                KeepResult(mean);
                hasErrors |= _result.ErrorCmPerS != Frame.Missing;
                if (mean.IsComplete)
                {
                    packetsBefore++;
                    WriteSuperObservation(request, i, mean);
                }
            }

            if (hasErrors)
            {
                packetsBefore++;
                _answer.Begin(Apid.WindErrors, request);
                _answer.Put16(count);
                _answer.Put(_errors.Buffer, 0, _errors.Length);
                _answer.Finish();
            }

            _answer.Begin(Apid.Results, request);
            _answer.Put8(packetsBefore);
            _answer.Put8(count);
            _answer.Put16(_instrument.Tables.Repairs);
            _answer.Put(_results.Buffer, 0, _results.Length);
            _answer.Finish();
        }

        private static int DivideUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;

        private static void PutFlagsAndStress(PacketWriter writer, WindResult result)
        {
            writer.Put24((int)result.Flags);
            writer.Put24(result.FrictionTenthMmPerS);
            writer.Put24(result.StressTenthMilliPa);
        }

        /// <summary>
        /// The pace at which a pass over all tables takes no more frames than the host expects of it.
        /// </summary>
        private int ScanStepsPerFrame(int version)
        {
            int steps = 0;
            int frames = 0;
            foreach (GuardedTable table in _instrument.Tables.Tables)
            {
                // The ice table takes no step of its own.
                int blocks = table.Id == TableId.Ice ? 0 : DivideUp(table.Words.Length, TableStore.ScanWords);
                steps += blocks;
                frames += version != Protocol.FirstVersion || FirstProtocol.Knows(table.Id) ? blocks : 0;
            }

            return DivideUp(steps, frames);
        }

        private void KeepResult(MeanResult mean)
        {
            WindResult result = _result;
            _results.Put16(result.WindCmPerS);
            _results.Put8(result.RemainderTenthMmPerS);
            PutFlagsAndStress(_results, result);
            _errors.Put16(result.ErrorCmPerS);
            _errors.Put16(mean.IsComplete ? mean.Values.ErrorCmPerS : Frame.Missing);
        }

        private void WriteSuperObservation(int request, int index, MeanResult mean)
        {
            PacketWriter answer = _answer;
            answer.Begin(Apid.SuperObservation, request);
            answer.Put8(index);
            answer.Put16(mean.Length);
            answer.Put64(mean.TimeMs);
            answer.Put16(mean.Values.WindCmPerS);
            PutFlagsAndStress(answer, mean.Values);
            answer.Finish();
        }
    }
}
