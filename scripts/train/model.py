"""The network, as PyTorch trains it. src/methods/wacf-net/network.ts is the same network, one frame at a time."""

import base64
from typing import NamedTuple

import torch
import torch.nn.functional as F
from layers import check_sizes, convolve, read_features, recall
from layout import Layout, Shape
from torch import Tensor

SCALE_STEPS_PER_OCTAVE = 8
WEIGHT_LIMIT = 6.9  # 16-bit weights reach 8, and the skip connection adds 1.


def quantise(matrix: Tensor) -> tuple[Tensor, Tensor, Tensor]:
    """Each row as signed bytes, the exponent of its scale, and the scale."""
    largest = matrix.abs().amax(1, keepdim=True).clamp(min=1e-6)
    exponent = torch.floor(-SCALE_STEPS_PER_OCTAVE * torch.log2(largest / 127)).clamp(0, 255)
    scale = 2 ** (-exponent / SCALE_STEPS_PER_OCTAVE)
    return torch.round(matrix / scale), exponent, scale


class Output(NamedTuple):
    scores: Tensor  # The candidates', then that of "unvoiced".
    activations: Tensor
    context: Tensor
    state: list[Tensor]


class Network(torch.nn.Module):
    """Activations are [episode, frame, position, channel]. Matrices are listed in the order of the weights file."""

    def __init__(self, layout: Layout, shape: Shape, output_gain: float, unvoiced_bias: float) -> None:
        super().__init__()
        check_sizes(shape.channels, layout.positions, 2 * len(shape.input_rows))
        self.layout, self.shape = layout, shape
        self.quantised = False
        self.activation_cost = 0.0
        channels, units = shape.channels, shape.recurrent_units
        self.values = torch.nn.ParameterDict()
        self.order: list[str] = []
        self.add("input", channels, 2 * len(shape.input_rows))
        for index in range(len(shape.layers)):
            self.add(f"layer{index}", channels, 3 * channels, gain=0.4)
            if index == shape.context_layer:
                remembered = shape.memory_channels * len(shape.memory_frames)
                self.add("memory", channels, 3 * remembered, gain=0.2, bias=False)
            if index >= shape.context_layer:
                self.add(f"context{index}", channels, channels + units, gain=0.1, bias=False)
        self.add("scores", layout.candidates // layout.positions, channels, gain=output_gain)
        self.add("summary", units, channels + shape.summary_features)
        self.add("gates_of_input", 3 * units, units, gain=0.7)
        self.add("gates_of_state", 3 * units, units, gain=0.7, bias=False)
        self.add("voicing", shape.voicing_units, channels + units)
        self.add("unvoiced", 1, shape.voicing_units, gain=3 * output_gain)
        self.values["unvoiced_bias"].data += unvoiced_bias
        # Most activations begin at zero, which is cheap, and where most of them end.
        for name in "input", *(f"layer{index}" for index in range(len(shape.layers))):
            self.values[f"{name}_bias"].data -= 0.15
        # Units begin with memories from two frames to a second, since chunks are too short to learn the long ones.
        self.values["gates_of_input_bias"].data[0, units : 2 * units] = torch.linspace(0, 4.5, units)

        self.columns = torch.tensor([row + half for row in shape.input_rows for half in (0, 1)], dtype=torch.int32)
        self.memory_rates = 1 / torch.tensor(shape.memory_frames, dtype=torch.float32)

    def add(self, name: str, rows: int, columns: int, gain: float = 1.0, bias: bool = True) -> None:
        self.values[name] = torch.nn.Parameter(torch.randn(rows, columns) * gain / columns**0.5)
        self.order.append(name)
        if bias:
            self.values[f"{name}_bias"] = torch.nn.Parameter(torch.zeros(1, rows))
            self.order.append(f"{name}_bias")

    def matrix(self, name: str) -> Tensor:
        value: Tensor = self.values[name]
        if not self.quantised:
            return value
        steps, _, scale = quantise(value.detach())
        return value + (steps * scale - value).detach()

    def bias(self, name: str) -> Tensor | None:
        return self.matrix(f"{name}_bias")[0] if f"{name}_bias" in self.values else None

    def linear(self, name: str, x: Tensor) -> Tensor:
        return F.linear(x, self.matrix(name), self.bias(name))

    def taps(self, name: str) -> Tensor:
        """[output, tap, input], with the lower or older tap first."""
        return self.matrix(name).view(self.shape.channels, 3, -1)

    def initial_state(self, episodes: int) -> list[Tensor]:
        shape, positions = self.shape, self.layout.positions
        kept = [0 if layer.along == "pitch" else 2 * layer.step for layer in shape.layers]
        state = [torch.zeros(episodes, frames, positions, shape.channels) for frames in kept]
        memory = torch.zeros(episodes, positions, shape.channels)
        return [*state, memory, torch.zeros(episodes, shape.recurrent_units)]

    def recur(self, x: Tensor, state: Tensor) -> Tensor:
        biases = self.matrix("gates_of_input_bias")[0]
        weights = [self.matrix("gates_of_input"), self.matrix("gates_of_state"), biases, torch.zeros_like(biases)]
        return torch.gru(x, state[None], weights, True, 1, 0.0, self.training, False, True)[0]

    def forward(self, source: Tensor, summary: Tensor, state: list[Tensor]) -> Output:
        """`source` is the stored features, [episode, frame, byte], or another network's activations."""
        gain = self.layout.pooled_gain
        shape, cost = self.shape, self.activation_cost
        after = list(state)
        weights, bias = self.matrix("input"), self.matrix("input_bias")[0]
        if source.dtype == torch.int8:
            x, strongest = read_features(source, self.columns, weights / self.layout.stored_unit, bias, cost)
        else:
            x, strongest = convolve(source, None, F.pad(weights[:, None], (0, 0, 1, 1)), 0, bias, cost)
        for index, layer in enumerate(shape.layers):
            skip = torch.zeros(shape.channels, 3, shape.channels)
            skip[:, 2 if layer.along == "back" else 1] = torch.eye(shape.channels)
            past = None if layer.along == "pitch" else state[index]
            after[index] = x[:, x.shape[1] - state[index].shape[1] :]
            bias, recalled = self.matrix(f"layer{index}_bias")[0], None
            if index == shape.context_layer:
                x, recalled, after[-2] = recall(x, state[-2], self.memory_rates, self.taps("memory"), shape.memory_step)
                heard = self.linear("summary", torch.cat([gain * strongest, summary], 2)).relu()
                recurrent = self.recur(heard, state[-1])
                after[-1] = recurrent[:, -1]
            if index >= shape.context_layer:
                bias = bias + self.linear(f"context{index}", torch.cat([gain * strongest, recurrent], 2))
            x, strongest = convolve(x, past, self.taps(f"layer{index}") + skip, layer.step, bias, cost, recalled)
        context = torch.cat([gain * strongest, recurrent], 2)
        unvoiced = self.linear("unvoiced", self.linear("voicing", context).relu())
        scores = torch.cat([self.linear("scores", x).flatten(2), unvoiced], 2)
        return Output(scores, x, context, [part.detach().clone() for part in after])

    def encode(self) -> str:
        """Every matrix, row by row: a byte for the scale, then a signed byte for each weight."""
        rows = []
        for name in self.order:
            steps, exponent, _ = quantise(self.values[name].detach())
            rows.append(torch.cat([exponent, steps % 256], 1).flatten())
        return base64.b64encode(torch.cat(rows).to(torch.uint8).numpy().tobytes()).decode()
