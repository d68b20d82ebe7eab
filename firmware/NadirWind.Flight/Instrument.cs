using System;

namespace NadirWind.Flight
{
    /// <summary>
    /// Turns frames into winds as a <see cref="WindChain"/> does, and keeps doing so rightly after any one bit of its
    /// numbers has flipped between two calls. It owns its tables and settings, takes new ones, and saves them. After
    /// construction it allocates nothing, and no input makes it throw. It is not safe to share between threads.
    /// </summary>
    public sealed class Instrument
    {
        internal readonly TableStore Tables;
        internal readonly ImageLoader Loader;
        internal readonly GuardedChain Chain;
        internal readonly StateStore Store;

        /// <summary>The instrument's own frames.</summary>
        internal readonly FrameStream OwnStream;

        // Room for what no call keeps. The parts and a device share it, as a small board's heap is short.
        internal readonly InstrumentSettings ScratchSettings = new();
        internal readonly MeanResult ScratchMean = new();

        // The scan takes a step after every eighth frame, and failing storage is tried again after every 1,024th.
        private const int ScanPeriodMask = 7;
        private const int RetryPeriodMask = 1023;

        private const long NoCommand = 0;

        private int _frames;

        // A host's frames, where they must be kept apart.
        private FrameStream? _testStream;

        /// <summary>An instrument with the fixed-point kernels and the built-in tables.</summary>
        /// <param name="algorithms">
        /// Those whose tables it pays RAM for, or none for all. It starts with LCM, or else with the lowest id.
        /// </param>
        public Instrument(params TableId[] algorithms)
            : this(null, algorithms) { }

        /// <summary>An instrument that has the float kernels too.</summary>
        /// <param name="floatKernels"><c>NadirWind.Float.FloatKernels.Create</c>, or null for none.</param>
        /// <param name="algorithms">Those whose tables it pays RAM for, or none for all.</param>
        public Instrument(KernelFactory? floatKernels, params TableId[] algorithms)
        {
            Tables = new TableStore(algorithms, floatKernels);
            GuardedTable first = Tables.Find(TableId.Lcm) ?? Tables.Tables[0];
            if (!first.IsAlgorithm)
            {
                throw new ArgumentException("An instrument needs the table of at least one algorithm.");
            }

            Loader = new ImageLoader(Tables);
            Chain = new GuardedChain(Tables, first, ScratchSettings);
            OwnStream = new FrameStream(first, Counters);
            Store = new StateStore(Tables, OwnStream);
            Chain.Restart(OwnStream);
        }

        /// <summary>Counts of its frames and their flags. A flipped bit may leave a count wrong.</summary>
        public Counters Counters { get; } = new();

        /// <summary>What it found in its storage, or how its last save went.</summary>
        public StorageState StorageState => Store.State;

        /// <summary>Whether it has settings that came from its storage or were saved there.</summary>
        public bool HasStoredSettings => Store.State != StorageState.None && Store.Content.HasSettings;

        /// <summary>Processes one frame into <paramref name="result"/>.</summary>
        /// <returns>Whether there is a wind. If not, the result's flags say why.</returns>
        public bool Process(Frame frame, WindResult result) => Process(OwnStream, frame, result, ScratchMean);

        /// <summary>Processes one frame, and gives the super-observation that it completes, if it does.</summary>
        /// <returns>Whether there is a wind. If not, the result's flags say why.</returns>
        public bool Process(Frame frame, WindResult result, MeanResult mean) => Process(OwnStream, frame, result, mean);

        /// <summary>Fills <paramref name="settings"/> with those in force.</summary>
        public void ReadSettings(InstrumentSettings settings) => OwnStream.ReadSettings(settings);

        /// <summary>Puts new settings in force, restarts the mean, and saves.</summary>
        public ChangeResult Configure(InstrumentSettings settings) => ConfigureAndSave(settings, NoCommand);

        /// <summary>As <see cref="Configure(InstrumentSettings)"/>, but what is stored stays as it is.</summary>
        public ChangeResult ConfigureUntilReset(InstrumentSettings settings) => Configure(OwnStream, settings);

        /// <summary>Puts every table of an image in force or none, restarts the mean, and saves.</summary>
        /// <param name="image">
        /// As <c>nadirwind tables</c> writes it. It may hold any of this instrument's tables, and is not kept.
        /// </param>
        public ChangeResult LoadImage(byte[] image)
        {
            ChangeResult result = LoadChunk(0, image, 0, image.Length);
            return result == ChangeResult.Done ? Activate(Loader.StatedCrc) : result;
        }

        /// <summary>
        /// Puts the tables and settings that <paramref name="storage"/> holds in force, and saves every later change
        /// there. Call it once at start-up, after the program has set its own defaults.
        /// </summary>
        public StorageState Restore(IStorage storage)
        {
            Loader.Forget();
            Store.Restore(storage);
            RestartStreams();
            return Store.State;
        }

        /// <summary>
        /// A stream for a host's frames, which leaves the instrument's settings, mean and counters alone.
        /// </summary>
        internal FrameStream CreateTestStream()
        {
            _testStream ??= new FrameStream(OwnStream.Algorithm, null);
            Chain.Restart(_testStream);
            return _testStream;
        }

        internal bool Process(FrameStream stream, Frame frame, WindResult result, MeanResult mean)
        {
            Chain.Process(stream, frame, result, mean);
            Loader.CountFrame();
            if ((++_frames & ScanPeriodMask) == 0)
            {
                Scan(stream);
                if ((_frames & RetryPeriodMask) == 0)
                {
                    RetryStorage();
                }
            }

            return result.WindCmPerS != Frame.Missing;
        }

        /// <summary>One step of the scan. After a pass over the tables comes all else that may hide a flip.</summary>
        internal void Scan(FrameStream stream)
        {
            if (Tables.Scan())
            {
                OwnStream.RepairNumbers();
                _testStream?.RepairNumbers();
                Loader.RepairNumbers();
                Store.RepairNumbers();
                Chain.HasRestarted.Repair();
                Chain.Load(stream);
            }
        }

        internal void Check(GuardedTable table)
        {
            if (!Tables.Check(table))
            {
                Chain.Unload();
            }
        }

        /// <summary>Saves nothing.</summary>
        internal ChangeResult Configure(FrameStream stream, InstrumentSettings settings)
        {
            if (!settings.AreInRange)
            {
                return ChangeResult.BadValue;
            }

            GuardedTable? algorithm = Tables.FindAlgorithm(settings.Algorithm, settings.UsesFloat);
            if (algorithm == null)
            {
                return ChangeResult.NotOffered;
            }

            stream.Configure(settings, algorithm);
            Chain.Restart(stream);
            return ChangeResult.Done;
        }

        /// <summary>The number of a command that came as a message is saved in one write with its change.</summary>
        internal ChangeResult ConfigureAndSave(InstrumentSettings settings, long command)
        {
            ChangeResult result = Configure(OwnStream, settings);
            if (result != ChangeResult.Done)
            {
                return result;
            }

            bool hasNews = Store.Content.SetSettings(settings) || command != NoCommand;
            return hasNews || Store.State == StorageState.NotSaved ? Save(command) : ChangeResult.Done;
        }

        /// <summary>
        /// Takes a third copy of each table, in which an upload waits. Without it, an upload takes the place of the
        /// second copy, and each frame must then check the tables' sums.
        /// </summary>
        internal void CreateUploadRoom()
        {
            Loader.Forget();
            Tables.CreateThirdCopies();
        }

        internal ChangeResult LoadChunk(int offset, byte[] bytes, int at, int count) =>
            AfterLoading(Loader.Load(offset, bytes, at, count));

        internal ChangeResult LoadPart(long command, TableId id, int firstWord, byte[] bytes, int at, int words) =>
            AfterLoading(Loader.LoadPart(command, id, firstWord, bytes, at, words));

        internal ChangeResult Activate(int crc) => AfterActivation(Loader.Activate(crc), NoCommand);

        internal ChangeResult ActivateParts(int crc)
        {
            long command = Loader.Command;
            return AfterActivation(Loader.ActivateIncoming(crc), command);
        }

        /// <summary>Reads the storage if the start could not, and repeats a save that has failed.</summary>
        internal void RetryStorage()
        {
            if (Store.IsUnread || Store.State == StorageState.NotSaved)
            {
                RetryReading();
            }

            if (Store.State == StorageState.NotSaved && !Store.IsUnread)
            {
                Store.Save();
            }
        }

        /// <summary>Puts the stored state in force, if the start could not read it and it can be read now.</summary>
        internal void RetryReading()
        {
            if (Store.HasBecomeReadable())
            {
                Loader.Forget();
                Store.Load();
                RestartStreams();
            }
        }

        private ChangeResult AfterLoading(ChangeResult result)
        {
            if (Loader.HasTakenSecondCopy)
            {
                Chain.Unload();
            }

            return result;
        }

        private ChangeResult AfterActivation(ChangeResult result, long command)
        {
            if (result != ChangeResult.Done)
            {
                return result;
            }

            // No mean mixes the winds of two tables.
            RestartStreams();
            return Save(command);
        }

        private ChangeResult Save(long command)
        {
            // An upload may end after newer settings, whose number must stay.
            if (command > Store.Content.LastCommand.Value)
            {
                Store.Content.LastCommand.Value = command;
            }

            RetryReading();
            return Store.Save() ? ChangeResult.Done : ChangeResult.NotSaved;
        }

        private void RestartStreams()
        {
            Chain.Restart(OwnStream);
            if (_testStream != null)
            {
                Chain.Restart(_testStream);
            }
        }
    }
}
