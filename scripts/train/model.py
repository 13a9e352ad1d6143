"""The network, as PyTorch trains it. src/methods/wacf-net/network.ts is the same network, one frame at a time."""

import base64
from typing import NamedTuple

import torch
import torch.nn.functional as F
from convolution import convolve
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

    def __init__(
        self, layout: Layout, shape: Shape, input_gain: float, output_gain: float, unvoiced_bias: float
    ) -> None:
        super().__init__()
        self.layout, self.shape = layout, shape
        self.quantised = False
        channels, units = shape.channels, shape.recurrent_units
        self.values = torch.nn.ParameterDict()
        self.order: list[str] = []
        self.add("input", channels, 2 * len(shape.input_rows), gain=input_gain)
        for index in range(len(shape.layers)):
            self.add(f"layer{index}", channels, 3 * channels, gain=0.4)
            if index == shape.context_layer:
                remembered = shape.memory_channels * len(shape.memory_frames)
                self.add("memory", channels, 3 * remembered, gain=0.2, bias=False)
            if index >= shape.context_layer:
                self.add(f"context{index}", channels, channels + units, gain=0.1, bias=False)
        self.add("scores", layout.candidates // layout.positions, channels, gain=output_gain)
        self.add("summary", units, channels + shape.summary_features, gain=input_gain)
        self.add("gates_of_input", 3 * units, units, gain=0.7)
        self.add("gates_of_state", 3 * units, units, gain=0.7, bias=False)
        self.add("voicing", shape.voicing_units, channels + units)
        self.add("unvoiced", 1, shape.voicing_units, gain=3 * output_gain)
        self.values["unvoiced_bias"].data += unvoiced_bias
        # Units begin with memories from two frames to a second, since chunks are too short to learn the long ones.
        self.values["gates_of_input_bias"].data[0, units : 2 * units] = torch.linspace(0, 4.5, units)

        frames = torch.arange(layout.chunk_frames)
        keep = 1 - 1 / torch.tensor(shape.memory_frames, dtype=torch.float32)[:, None, None]
        age = frames[:, None] - frames[None, :]
        self.memory_of_input = (1 - keep) * keep ** age.clamp(min=0) * (age >= 0)
        self.memory_of_state = keep ** (frames[:, None] + 1)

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
        """[output, input, tap]. A row of a matrix runs over the three taps, lower or older first, then channels."""
        return self.matrix(name).view(self.shape.channels, 3, -1).transpose(1, 2)

    def initial_state(self, episodes: int) -> list[Tensor]:
        shape, positions = self.shape, self.layout.positions
        kept = [0 if layer.along == "pitch" else 2 * layer.step for layer in shape.layers]
        state = [torch.zeros(episodes, frames, positions, shape.channels) for frames in kept]
        memory = torch.zeros(episodes, len(shape.memory_frames), 1, positions * shape.memory_channels)
        return [*state, memory, torch.zeros(episodes, shape.recurrent_units)]

    def remember(self, x: Tensor, state: Tensor) -> tuple[Tensor, Tensor]:
        episodes, frames, positions, _ = x.shape
        watched = x[..., : self.shape.memory_channels].reshape(episodes, 1, frames, -1)
        means = self.memory_of_input @ watched + self.memory_of_state * state
        stacked = means.view(episodes, -1, frames, positions, self.shape.memory_channels).permute(0, 2, 3, 1, 4)
        return stacked.reshape(episodes, frames, positions, -1), means[:, :, -1:]

    def recur(self, x: Tensor, state: Tensor) -> Tensor:
        biases = self.matrix("gates_of_input_bias")[0]
        weights = [self.matrix("gates_of_input"), self.matrix("gates_of_state"), biases, torch.zeros_like(biases)]
        return torch.gru(x, state[None], weights, True, 1, 0.0, self.training, False, True)[0]

    def forward(self, rows: Tensor, summary: Tensor, state: list[Tensor], row_unit: float = 1.0) -> Output:
        """`rows` is [episode, frame, position, feature], with `row_unit` as 1."""
        shape = self.shape
        after = list(state)
        x = convolve(rows, None, self.matrix("input")[:, :, None] / row_unit, self.bias("input")).relu_()
        for index, layer in enumerate(shape.layers):
            skip = torch.zeros(shape.channels, shape.channels, 3)
            skip[:, :, 2 if layer.along == "back" else 1] = torch.eye(shape.channels)
            past = None if layer.along == "pitch" else state[index]
            after[index] = x.detach()[:, x.shape[1] - state[index].shape[1] :]
            y = convolve(x, past, self.taps(f"layer{index}") + skip, self.bias(f"layer{index}"), layer.step)
            if index >= shape.context_layer:
                strongest = strongest_of(x)
                if index == shape.context_layer:
                    memory, after[-2] = self.remember(x, state[-2])
                    y += convolve(memory, None, self.taps("memory"), None, shape.memory_step)
                    recurrent = self.recur(self.linear("summary", torch.cat([strongest, summary], 2)).relu(), state[-1])
                    after[-1] = recurrent[:, -1]
                y += self.linear(f"context{index}", torch.cat([strongest, recurrent], 2))[:, :, None]
            x = y.relu_()
        context = torch.cat([strongest_of(x), recurrent], 2)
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


def strongest_of(x: Tensor) -> Tensor:
    """Each channel's maximum over the positions."""
    # Found first and gathered after, because pooling's own gradient comes in another memory order and must be copied.
    _, places = F.max_pool2d_with_indices(x.detach().permute(0, 3, 1, 2), [1, x.shape[2]])
    return x.gather(2, places.permute(0, 2, 3, 1) % x.shape[2])[:, :, 0]
