using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("NadirWind")]

// The layout of the tables is shared with the code that makes, uploads and checks them, and with nobody else.
[assembly: InternalsVisibleTo("NadirWind.Float")]
[assembly: InternalsVisibleTo("NadirWind.Link")]
[assembly: InternalsVisibleTo("NadirWind.Tables")]
[assembly: InternalsVisibleTo("NadirWind.Flight")]
[assembly: InternalsVisibleTo("NadirWind.Tests")]
[assembly: InternalsVisibleTo("NadirWind.Benchmarks")]
[assembly: InternalsVisibleTo("NadirWind.Inspection")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("SelfTest")]
