using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("NadirWind.Link")]

[assembly: InternalsVisibleTo("NadirWind.Tests")]
[assembly: InternalsVisibleTo("NadirWind.Benchmarks")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("SelfTest")]
