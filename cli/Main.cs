using Kinduct.Cli;

return CommandLineApp.Run(args);
