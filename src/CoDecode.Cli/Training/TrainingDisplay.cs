using System.Diagnostics;
using CoDecode.Members;
using Spectre.Console;

namespace CoDecode.Cli.Training;

/// <summary>Shows training on standard error: a progress bar in a terminal, a line per epoch in a log.</summary>
internal sealed class TrainingDisplay
{
    private readonly Stopwatch _clock = new();
    private double _shareAtStart;

    public static void Show(Action<Action<TrainingProgress>> train)
    {
        var display = new TrainingDisplay();
        var console = Console.IsErrorRedirected ? null : AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        });
        if (console is not { Profile.Capabilities.Ansi: true })
        {
            train(progress =>
            {
                var status = display.Status(progress);
                if (progress.EpochEnded)
                {
                    Terminal.Note(status);
                }
            });
            return;
        }

        console.Progress().Columns(new ProgressBarColumn { Width = 20 }, new TaskDescriptionColumn()).Start(context =>
        {
            var bar = context.AddTask("starting", maxValue: 1);
            train(progress =>
            {
                bar.Value = Share(progress);
                bar.Description = display.Status(progress);
            });
        });
    }

    private static double Share(TrainingProgress progress) => (progress.Epoch - 1 + progress.Done) / progress.Epochs;

    private string Status(TrainingProgress progress)
    {
        // A resumed run starts part of the way through.
        var share = Share(progress);
        if (!_clock.IsRunning)
        {
            _shareAtStart = share;
            _clock.Start();
        }

        var left = share > _shareAtStart ? _clock.Elapsed * ((1 - share) / (share - _shareAtStart)) : TimeSpan.Zero;
        var score = progress.DevF1 is { } f1 ? $"  dev F1 {f1:F2}" : "";
        var time = $"{(int)left.TotalMinutes}:{left.Seconds:00}";
        return $"epoch {progress.Epoch}/{progress.Epochs}  loss {progress.Loss:F3}{score}  {time} left";
    }
}
