using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>Runs an <see cref="Lstm"/> over a batch and back. It holds one thread's scratch space.</summary>
public sealed class LstmPass
{
    private readonly MatrixBuffer _gateBuffer = new(), _cellBuffer = new(), _historyBuffer = new(), _zeroBuffer = new();
    private readonly MatrixBuffer _stateBuffer = new(), _stepBuffer = new(), _carryBuffer = new();
    private Matrix _gates, _cells, _history, _zeros;

    /// <summary>
    /// Training passes <paramref name="masks"/>, a seed per sequence for a recurrent dropout mask that stays the same at every
    /// step (Gal and Ghahramani, 2016). Only then is enough kept for <see cref="Backward"/>.
    /// </summary>
    public void Forward(
        Lstm lstm, SequenceLayout layout, Matrix input, Matrix output, SeededRandom[]? masks = null, float dropout = 0)
    {
        _gates = _gateBuffer.Take(layout.Rows, 4 * lstm.Width);
        _cells = _cellBuffer.Take(layout.Rows, lstm.Width);
        _history = _historyBuffer.Take(masks is null ? 0 : layout.Rows, lstm.Width);
        _zeros = _zeroBuffer.TakeZeros(1, lstm.Width);
        var state = _stateBuffer.TakeZeros(layout.Count, lstm.Width);
        var recurrent = _stepBuffer.Take(layout.Count, 4 * lstm.Width);
        lstm.Input.Forward(input, _gates);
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
                    state[slot].CopyTo(_history[row]);
                }

                LstmCell.Forward(_gates[row], recurrent[slot], CellBefore(lstm, row, step), _cells[row], state[slot]);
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
        var stateGradient = _stateBuffer.TakeZeros(layout.Count, lstm.Width);
        var cellGradient = _carryBuffer.TakeZeros(layout.Count, lstm.Width);
        var stepGates = _stepBuffer.Take(layout.Count, 4 * lstm.Width);
        for (var step = layout.Steps - 1; step >= 0; step--)
        {
            var running = layout.Running(step);
            for (var slot = 0; slot < running; slot++)
            {
                var sequence = layout.LongestFirst[slot];
                var row = layout.Row(sequence, step, lstm.Reversed);
                Dropout.Apply(stateGradient[slot], dropout, masks[sequence]);
                VectorMath.AddScaled(stateGradient[slot], outputGradient[row], 1);
                LstmCell.Backward(_gates[row], CellBefore(lstm, row, step), _cells[row], stateGradient[slot], cellGradient[slot]);
                _gates[row].CopyTo(stepGates[slot]);
                stateGradient[slot].Clear();
            }

            if (step > 0)
            {
                lstm.Recurrent.Backward(stepGates.SliceRows(0, running), stateGradient.SliceRows(0, running));
            }
        }

        lstm.Input.Backward(_gates, inputGradient);
        tape.Record(lstm.Input, input, _gates);
        tape.Record(lstm.Recurrent, _history, _gates);
    }

    private Span<float> CellBefore(Lstm lstm, int row, int step) =>
        step == 0 ? _zeros[0] : _cells[lstm.Reversed ? row + 1 : row - 1];
}
