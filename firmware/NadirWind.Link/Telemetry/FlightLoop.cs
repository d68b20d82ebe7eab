using System;
using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// An instrument on its own: frames in, telemetry out, and a host's commands between them. After construction it
    /// allocates nothing, no input makes it throw, and a bit that flips between two calls costs one packet at most,
    /// which is counted. It is not safe to share between threads.
    /// </summary>
    /// <remarks>
    /// Most steps have only a frame to pack, or nothing to do. So when the loop has seen to its deadlines, its commands
    /// and its radio, it works out how long they can wait, and rests from them until then or until something happens.
    /// </remarks>
    public sealed class FlightLoop
    {
        // A rest is never longer, so a failure is soon told, and a clock that wraps or is set back cannot prolong it.
        private const int LongestRestMs = 5000;

        // How soon to step again while part of a request has come, and while the radio refuses a packet.
        private const int UplinkPollMs = 10;
        private const int RadioRetryMs = 1000;

        // Every call fills these before it reads them.
        private readonly Frame _frame = new();
        private readonly WindResult _result = new();
        private readonly MeanResult _mean = new();
        private readonly TimeAndPosition _where = new();

        private readonly Voted _nowMs = new();
        private readonly Voted _hasStarted = new();
        private readonly Voted _isRestartRequested = new();
        private readonly Instrument _instrument;
        private readonly IAltimeter _altimeter;
        private readonly IRadio _radio;
        private readonly Origin _origin;
        private readonly SetupInForce _setup;
        private readonly Outbox _outbox;
        private readonly RowPacker _packer;
        private readonly HealthReporter _health;
        private readonly CommandReporter _commands;
        private readonly Deadline _packetWait;
        private readonly Deadline _housekeepingWait;

        // Null where every frame is sent.
        private readonly MeanPosition? _meanPosition;
        private Device? _device;
        private ITransport? _uplink;

        // Two copies are enough, as it is always safe not to rest: the loop rests only while they agree.
        private long _restEndMs;
        private long _restEndCopyMs;

        /// <summary>A loop that takes no commands until <see cref="Listen"/>.</summary>
        /// <exception cref="ArgumentException">A setting is outside its range.</exception>
        public FlightLoop(Instrument instrument, IAltimeter altimeter, IRadio radio, TelemetrySettings settings)
        {
            if (!settings.AreInRange)
            {
                throw new ArgumentException(
                    "Telemetry needs packets of 128 to 2048 bytes, a queue of 3 or more, and times above 0."
                );
            }

            _instrument = instrument;
            _altimeter = altimeter;
            _radio = radio;
            _origin = new Origin(settings.DeviceId);
            _setup = new SetupInForce(instrument, _origin);
            _outbox = new Outbox(settings, _origin);
            _packer = new RowPacker(_outbox);
            FrameLineReader? lines = altimeter as FrameLineReader;
            _health = new HealthReporter(instrument, _setup, _origin, lines, settings.StartCause);
            _commands = new CommandReporter(_origin, settings.PacketBytes);
            instrument.CreateUploadRoom();
            _packetWait = new Deadline(settings.MaxWaitMs);
            _housekeepingWait = new Deadline(settings.HousekeepingMs);
            _meanPosition = settings.SendsMeans ? new MeanPosition() : null;
            EndRest();
        }

        /// <summary>How many packets of rows or housekeeping wait for the radio. Reports go before them.</summary>
        public int WaitingPackets => _outbox.Queue.Count;

        /// <summary>
        /// How many packets the full queue has dropped, or a flipped bit has spoilt while they were filled.
        /// </summary>
        public int LostPackets => (int)_outbox.LostPackets.Value;

        /// <summary>
        /// Whether a host has asked for a restart, which needs <see cref="Device.AllowsFaults"/>. The program should
        /// then <see cref="Flush"/>, send what waits, and restart the board. Until then the loop flies and answers.
        /// </summary>
        public bool IsRestartRequested => _isRestartRequested.IsSet;

        /// <summary>
        /// Takes commands from now on. A host's requests and test frames are answered on the uplink. Messages get no
        /// answer there, and the telemetry reports what became of them.
        /// </summary>
        /// <param name="device">Made by <c>new Device(instrument)</c>, over this loop's instrument.</param>
        /// <param name="uplink">Its <see cref="ITransport.Read"/> must give 0 at once if no byte is there.</param>
        /// <returns>False, and nothing changes, for a device on the bench or over another instrument.</returns>
        public bool Listen(Device device, ITransport uplink)
        {
            if (device.Instrument != _instrument || device.HostStream == _instrument.OwnStream)
            {
                return false;
            }

            device.Id = (int)_origin.DeviceId.Value;
            _device = device;
            _uplink = uplink;
            EndRest();
            return true;
        }

        /// <summary>
        /// Takes one frame, answers one command, and sends the reports and one queued packet, of those that are there.
        /// </summary>
        /// <param name="nowMs">Milliseconds on any steady clock. It may wrap.</param>
        /// <returns>
        /// False if there was no frame and no packet went, so that the caller may sleep for <see cref="RestMs"/>.
        /// </returns>
        public bool Step(long nowMs)
        {
            bool hasFrame = _altimeter.TryRead(Cleared(_frame));
            if (hasFrame)
            {
                Process(_frame, nowMs);
            }

            long restMs = _restEndMs - nowMs;
            if (
                restMs > 0
                && restMs <= LongestRestMs
                && _restEndMs == _restEndCopyMs
                && (_uplink == null || !_device!.TryHear(_uplink, nowMs))
            )
            {
                return hasFrame;
            }

            return Attend(nowMs) || hasFrame;
        }

        /// <summary>
        /// How long the program may sleep after <see cref="Step"/> has given false, unless a frame or a byte of a
        /// command comes sooner: 0 to 5,000 ms.
        /// </summary>
        public int RestMs(long nowMs)
        {
            long restMs = _restEndMs - nowMs;
            if (restMs > 0 && restMs <= LongestRestMs && _restEndMs == _restEndCopyMs)
            {
                return (int)restMs;
            }

            if (IsUplinkBusy())
            {
                return UplinkPollMs;
            }

            return IsAnyPacketWaiting() ? RadioRetryMs : 0;
        }

        /// <summary>
        /// Queues the rows that wait for their packet to fill, then housekeeping, and writes a status report. Call it
        /// when a contact begins, or before the power goes, and then <see cref="Step"/> until no packet waits.
        /// </summary>
        public void Flush()
        {
            CountStart();
            _packer.Close();
            _setup.UpdateHash();
            _health.QueueHousekeeping(_outbox);
            _health.WriteStatus(_outbox);
            if (_device != null)
            {
                _commands.Repeat(_device.Commands);
                _commands.RepairNumbers();
                _device.RepairNumbers();
            }

            // Reading a number repairs it, but a program need never read this one.
            _isRestartRequested.Repair();
            _housekeepingWait.Start(_nowMs.Value);
            EndRest();
        }

        /// <summary>So that a bit that has flipped in a field which the altimeter never sets does not stay.</summary>
        private static Frame Cleared(Frame frame)
        {
            frame.TimeMs = Frame.NoTime;
            frame.SigmaKuCentiDb = Frame.Missing;
            frame.SigmaCCentiDb = Frame.Missing;
            frame.WaveHeightMm = Frame.Missing;
            frame.Flags = WindFlags.None;
            frame.Radiometer = null;
            frame.OffNadirTenthMilliDeg2 = Frame.Missing;
            frame.SigmaKuRmsCentiDb = Frame.Missing;
            frame.SigmaKuCount = Frame.Missing;
            frame.WaveHeightRmsMm = Frame.Missing;
            frame.KuAttenuationCentiDb = Frame.Missing;
            frame.CAttenuationCentiDb = Frame.Missing;
            frame.LatitudeMicroDeg = Frame.NoPosition;
            frame.LongitudeMicroDeg = Frame.NoPosition;
            return frame;
        }

        /// <summary>The constructor is too early, as the program may give the instrument its storage later.</summary>
        private void CountStart()
        {
            if (!_hasStarted.IsSet)
            {
                _hasStarted.IsSet = true;
                _health.CountStart();
            }
        }

        private void Process(Frame frame, long nowMs)
        {
            _nowMs.Value = nowMs;
            _origin.LastFrameMs.Value = frame.TimeMs;
            if (_origin.Run.QuickValue == TelemetryFormat.NoRun)
            {
                CountStart();
                _origin.NameRun(frame);
                Flush();
            }
            else if (_instrument.Chain.HasRestarted.QuickValue != 0 && _setup.UpdateHash())
            {
                Flush();
            }

            bool hasWind = _instrument.Process(_instrument.OwnStream, frame, _result, _mean);
            _where.Set(frame.TimeMs, frame.LatitudeMicroDeg, frame.LongitudeMicroDeg);
            if (_meanPosition == null)
            {
                Pack(_result);
            }
            else if (hasWind)
            {
                AddToMean(_meanPosition);
            }

            if (hasWind && _health.Scale.Add(frame, _instrument.Chain.First))
            {
                EndRest();
            }
        }

        private void AddToMean(MeanPosition position)
        {
            position.Add(_where, isFirst: _instrument.OwnStream.State[ChainState.Wanted] == _setup.AverageLength - 1);
            if (_mean.IsComplete)
            {
                position.Read(_mean, _where);
                Pack(_mean.Values);
            }
        }

        private void Pack(WindResult values)
        {
            if (!_packer.TryAdd(_where, values))
            {
                _packer.Close();
                bool isMean = _meanPosition != null;
                int apid = isMean ? TelemetryFormat.MeansApid : TelemetryFormat.WindsApid;
                _packer.Open(apid, _setup.Algorithm, isMean ? _setup.AverageLength : 1, _where, values);
                _packetWait.Start(_nowMs.Value);
                EndRest();
            }
        }

        /// <summary>Sees to all that is not a frame: the commands, the deadlines and the radio.</summary>
        /// <returns>Whether a packet went.</returns>
        private bool Attend(long nowMs)
        {
            _nowMs.Value = nowMs;
            EndRest();

            // A keyed host's first request would count the start too, but without its cause.
            bool isFirst = !_hasStarted.IsSet;
            CountStart();
            ServeUplink(nowMs);

            // A loss is told once the queue is empty, since until then the telling would cost one more packet.
            int housekeepingMs = isFirst ? 0 : _housekeepingWait.LeftMs(nowMs);
            int packetMs = _packer.IsOpen ? _packetWait.LeftMs(nowMs) : LongestRestMs;
            if (housekeepingMs == 0 || (_health.HasNewLoss(_outbox) && WaitingPackets == 0))
            {
                Flush();
            }
            else if (packetMs == 0)
            {
                _packer.Close();
            }

            if (_health.HasNewFailure || _health.IsScaleFull)
            {
                ReportStatus();
            }

            if (_device != null)
            {
                _commands.Attend(_device.Commands, nowMs);
            }

            if (IsAnyPacketWaiting())
            {
                return TrySend();
            }

            if (!IsUplinkBusy())
            {
                int restMs = Inputs.Clamp(housekeepingMs < packetMs ? housekeepingMs : packetMs, 0, LongestRestMs);
                _restEndMs = nowMs + restMs;
                _restEndCopyMs = _restEndMs;
            }

            return false;
        }

        /// <summary>A status report names the setup, so housekeeping must go too if that is new.</summary>
        private void ReportStatus()
        {
            if (_setup.UpdateHash())
            {
                Flush();
            }
            else
            {
                _health.WriteStatus(_outbox);
            }
        }

        private void ServeUplink(long nowMs)
        {
            if (_uplink == null || !(_device!.IsReceiving || _device.TryHear(_uplink, nowMs)))
            {
                return;
            }

            _device.IsFlushRequested = false;
            if (_device.Poll(_uplink, nowMs))
            {
                _device.ForgetRestartRequest();
                _isRestartRequested.IsSet = true;
            }
            else if (_device.IsFlushRequested)
            {
                Flush();
            }
        }

        /// <summary>The status goes first, so that the ground knows whose rows follow.</summary>
        private bool TrySend()
        {
            bool hasSent = _health.Status.TrySend(_radio);
            hasSent |= !_health.Status.IsWaiting && _commands.Report.TrySend(_radio);
            return (!IsAnyReportWaiting() && _outbox.Queue.TrySend(_radio)) || hasSent;
        }

        private bool IsUplinkBusy() => _device != null && _device.IsReceiving;

        private bool IsAnyReportWaiting() => _health.Status.IsWaiting || _commands.Report.IsWaiting;

        private bool IsAnyPacketWaiting() => IsAnyReportWaiting() || WaitingPackets > 0;

        /// <summary>Makes the copies differ in every bit.</summary>
        private void EndRest() => _restEndCopyMs = ~_restEndMs;
    }
}
