using System.Reflection;

[assembly: AssemblyTitle("NadirWind SelfTest")]
