"""The network, as PyTorch trains it. src/methods/wacf-net/scorer/network.ts runs it one frame at a time."""

import base64
from typing import Any, NamedTuple

import torch
import torch.nn.functional as F
from layers import convolve, rectify, running_means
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
    activations: tuple[Tensor, Tensor]  # Of the first layer and of the last.
    context: Tensor
    state: list[Tensor]


class Network(torch.nn.Module):
    """Activations are [episode, frame, position, channel], in the precision of the input."""

    def __init__(self, layout: Layout, shape: Shape, input_unit: int, output_gain: float, unvoiced_bias: float) -> None:
        super().__init__()
        self.layout, self.shape, self.input_unit = layout, shape, input_unit
        self.quantised = False
        self.activation_cost = 0.0
        channels, units = shape.channels, shape.recurrent_units
        self.values = torch.nn.ParameterDict()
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

    def add(self, name: str, rows: int, columns: int, gain: float = 1.0, bias: bool = True) -> None:
        self.values[name] = torch.nn.Parameter(torch.randn(rows, columns) * gain / columns**0.5)
        if bias:
            self.values[f"{name}_bias"] = torch.nn.Parameter(torch.zeros(1, rows))

    def matrix(self, name: str) -> Tensor:
        value: Tensor = self.values[name]
        if not self.quantised:
            return value
        steps, _, scale = quantise(value.detach())
        return value + (steps * scale - value).detach()

    def linear(self, name: str, x: Tensor) -> Tensor:
        bias = self.matrix(f"{name}_bias")[0].to(x.dtype) if f"{name}_bias" in self.values else None
        return F.linear(x, self.matrix(name).to(x.dtype), bias)

    def taps(self, name: str) -> Tensor:
        """[output, tap, input], with the lower or older tap first."""
        return self.matrix(name).view(self.shape.channels, 3, -1)

    def initial_state(self, episodes: int, precision: torch.dtype) -> list[Tensor]:
        shape, positions = self.shape, self.layout.positions
        kept = [0 if layer.along == "pitch" else 2 * layer.step for layer in shape.layers]
        state = [torch.zeros(episodes, frames, positions, shape.channels, dtype=precision) for frames in kept]
        means = torch.zeros(episodes, len(shape.memory_frames), positions, shape.memory_channels, dtype=precision)
        return [*state, means, torch.zeros(episodes, shape.recurrent_units)]

    def recur(self, x: Tensor, state: Tensor) -> Tensor:
        biases = self.matrix("gates_of_input_bias")[0]
        weights = [self.matrix("gates_of_input"), self.matrix("gates_of_state"), biases, torch.zeros_like(biases)]
        return torch.gru(x, state[None], weights, True, 1, 0.0, self.training, False, True)[0]

    def forward(self, inputs: Tensor, summary: Tensor, state: list[Tensor]) -> Output:
        """`inputs` is [episode, frame, position, column], and `summary` is [episode, frame, feature]."""
        gain = self.layout.pooled_gain
        shape, cost = self.shape, self.activation_cost
        after = list(state)
        weights, bias = self.matrix("input") / self.input_unit, self.matrix("input_bias")[0]
        x, strongest = rectify(F.linear(inputs, weights.to(inputs.dtype), bias.to(inputs.dtype)), cost, pooled=False)
        first = x
        for index, layer in enumerate(shape.layers):
            skip = torch.zeros(shape.channels, 3, shape.channels)
            skip[:, 2 if layer.along == "back" else 1] = torch.eye(shape.channels)
            past = None if layer.along == "pitch" else state[index]
            after[index] = x[:, x.shape[1] - state[index].shape[1] :]
            sums = convolve(x, past, self.taps(f"layer{index}") + skip, layer.step, self.matrix(f"layer{index}_bias"))
            if index == shape.context_layer:
                means, after[-2] = running_means(x[..., : shape.memory_channels], state[-2], shape.memory_frames)
                sums = sums + convolve(means, None, self.taps("memory"), shape.memory_step)
                heard = self.linear("summary", torch.cat([gain * strongest, summary], 2)).relu()
                recurrent = self.recur(heard, state[-1])
                after[-1] = recurrent[:, -1]
            if index >= shape.context_layer:
                biases = self.linear(f"context{index}", torch.cat([gain * strongest, recurrent], 2))
                sums = sums + biases.to(sums.dtype)[:, :, None]
            x, strongest = rectify(sums, cost, pooled=index + 1 >= shape.context_layer)
        context = torch.cat([gain * strongest, recurrent], 2)
        unvoiced = self.linear("unvoiced", self.linear("voicing", context).relu())
        scores = torch.cat([self.linear("scores", x).flatten(2).float(), unvoiced], 2)
        return Output(scores, (first, x), context, [part.detach().clone() for part in after])

    def encode(self) -> dict[str, Any]:
        """Each matrix's size, and all of them row by row: a byte for the scale, then a signed byte for each weight."""
        rows = []
        for value in self.values.values():
            steps, exponent, _ = quantise(value.detach())
            rows.append(torch.cat([exponent, steps % 256], 1).flatten())
        return {
            "shapes": {name: list(value.shape) for name, value in self.values.items()},
            "weights": base64.b64encode(torch.cat(rows).to(torch.uint8).numpy().tobytes()).decode(),
        }

    def decode(self, file: dict[str, Any]) -> None:
        """Takes the weights from what `encode` gave."""
        remaining = torch.frombuffer(bytearray(base64.b64decode(file["weights"])), dtype=torch.uint8)
        for name, (rows, columns) in file["shapes"].items():
            own, remaining = remaining[: rows * (1 + columns)].view(rows, -1), remaining[rows * (1 + columns) :]
            scale = 2 ** (-own[:, :1].float() / SCALE_STEPS_PER_OCTAVE)
            self.values[name].data.copy_(own[:, 1:].to(torch.int8) * scale)
