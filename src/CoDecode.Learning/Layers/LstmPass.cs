using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>Runs an <see cref="Lstm"/> over a batch and back. It holds one thread's scratch space.</summary>
public sealed class LstmPass
{
    private readonly MatrixBuffer gateBuffer = new(), cellBuffer = new(), historyBuffer = new(), zeroBuffer = new();
    private readonly MatrixBuffer stateBuffer = new(), stepBuffer = new(), carryBuffer = new();
    private Matrix gates, cells, history, zeros;

    /// <summary>
    /// Training passes <paramref name="masks"/>, a seed per sequence for a recurrent dropout mask that stays the same at every
    /// step (Gal and Ghahramani, 2016). Only then is enough kept for <see cref="Backward"/>.
    /// </summary>
    public void Forward(Lstm lstm, SequenceLayout layout, Matrix input, Matrix output, SeededRandom[]? masks = null, float dropout = 0)
    {
        gates = gateBuffer.Take(layout.Rows, 4 * lstm.Width);
        cells = cellBuffer.Take(layout.Rows, lstm.Width);
        history = historyBuffer.Take(masks is null ? 0 : layout.Rows, lstm.Width);
        zeros = zeroBuffer.TakeZeros(1, lstm.Width);
        var state = stateBuffer.TakeZeros(layout.Count, lstm.Width);
        var recurrent = stepBuffer.Take(layout.Count, 4 * lstm.Width);
        lstm.Input.Forward(input, gates);
        for (var step = 0; step < layout.Steps; step++)
        {
            var running = layout.Running(step);
            lstm.Recurrent.Forward(state.SliceRows(0, running), recurrent.SliceRows(0, running));
            for (var slot = 0; slot < running; slot++)
            {
                var sequence = layout.LongestFirst[slot];
                var row = layout.Row(sequence, step, lstm.Reversed);
                if (masks is not null)
                {
                    state[slot].CopyTo(history[row]);
                }

                LstmCell.Forward(gates[row], recurrent[slot], CellBefore(lstm, row, step), cells[row], state[slot]);
                state[slot].CopyTo(output[row]);
                if (masks is not null)
                {
                    Dropout.Apply(state[slot], dropout, masks[sequence]);
                }
            }
        }
    }

    /// <summary>Follows the last <see cref="Forward"/>, given the same arguments, and adds to the input's gradient.</summary>
    public void Backward(
        Lstm lstm, SequenceLayout layout, Matrix input, Matrix inputGradient, Matrix outputGradient,
        SeededRandom[] masks, float dropout, GradientTape tape)
    {
        var stateGradient = stateBuffer.TakeZeros(layout.Count, lstm.Width);
        var cellGradient = carryBuffer.TakeZeros(layout.Count, lstm.Width);
        var stepGates = stepBuffer.Take(layout.Count, 4 * lstm.Width);
        for (var step = layout.Steps - 1; step >= 0; step--)
        {
            var running = layout.Running(step);
            for (var slot = 0; slot < running; slot++)
            {
                var sequence = layout.LongestFirst[slot];
                var row = layout.Row(sequence, step, lstm.Reversed);
                Dropout.Apply(stateGradient[slot], dropout, masks[sequence]);
                VectorMath.AddScaled(stateGradient[slot], outputGradient[row], 1);
                LstmCell.Backward(gates[row], CellBefore(lstm, row, step), cells[row], stateGradient[slot], cellGradient[slot]);
                gates[row].CopyTo(stepGates[slot]);
                stateGradient[slot].Clear();
            }

            if (step > 0)
            {
                lstm.Recurrent.Backward(stepGates.SliceRows(0, running), stateGradient.SliceRows(0, running));
            }
        }

        lstm.Input.Backward(gates, inputGradient);
        tape.Record(lstm.Input, input, gates);
        tape.Record(lstm.Recurrent, history, gates);
    }

    private Span<float> CellBefore(Lstm lstm, int row, int step) => step == 0 ? zeros[0] : cells[lstm.Reversed ? row + 1 : row - 1];
}
