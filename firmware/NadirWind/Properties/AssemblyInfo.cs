using System.Reflection;

[assembly: AssemblyTitle("NadirWind")]
[assembly: AssemblyVersion("0.1.0.0")]
