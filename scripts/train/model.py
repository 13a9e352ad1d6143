"""The network, as PyTorch trains it. src/methods/wacf-net/network.ts is the same network, one frame at a time."""

import base64

import torch
import torch.nn.functional as F

SCALE_STEPS_PER_OCTAVE = 8
WEIGHT_LIMIT = 6.9  # 16-bit weights reach 8, and the skip connection adds 1.


def quantise(matrix):
    """Each row as signed bytes, and the exponent of its scale."""
    largest = matrix.abs().amax(1, keepdim=True).clamp(min=1e-6)
    exponent = torch.floor(-SCALE_STEPS_PER_OCTAVE * torch.log2(largest / 127)).clamp(0, 255)
    scale = 2 ** (-exponent / SCALE_STEPS_PER_OCTAVE)
    return torch.round(matrix / scale), exponent, scale


class Network(torch.nn.Module):
    """Activations are [episode, frame, position, channel]. Matrices are listed in the order of the weights file."""

    def __init__(self, layout):
        super().__init__()
        self.layout = layout
        self.quantised = False
        channels, units, memory = layout.CHANNELS, layout.RECURRENT_UNITS, layout.MEMORY
        self.memory_channels = memory["channels"] * len(memory["timeConstantsFrames"])
        self.values = torch.nn.ParameterDict()
        self.order = []
        self.add("input", channels, 2 * len(layout.INPUT_ROWS))
        for index, layer in enumerate(layout.LAYERS):
            self.add(f"layer{index}", channels, (6 if layer["framesBack"] else 3) * channels, gain=0.4)
            if index == layout.CONTEXT_LAYER:
                self.add("memory", channels, 3 * self.memory_channels, gain=0.2, bias=False)
            if index >= layout.CONTEXT_LAYER:
                self.add(f"context{index}", channels, channels + units, gain=0.1, bias=False)
        self.add("scores", layout.CANDIDATES_PER_POSITION, channels, gain=0.3)
        self.add("summary", units, channels + layout.SUMMARY_FEATURES)
        self.add("gates_of_input", 3 * units, units, gain=0.7)
        self.add("gates_of_state", 3 * units, units, gain=0.7, bias=False)
        self.add("voicing", layout.VOICING_UNITS, channels + units)
        self.add("unvoiced", 1, layout.VOICING_UNITS)
        self.values["unvoiced_bias"].data += 4

        frames = torch.arange(layout.CHUNK_FRAMES)
        keep = 1 - 1 / torch.tensor(memory["timeConstantsFrames"], dtype=torch.float32)[:, None, None]
        age = frames[:, None] - frames[None, :]
        self.memory_of_input = (1 - keep) * keep ** age.clamp(min=0) * (age >= 0)
        self.memory_of_state = keep ** (frames[:, None] + 1)

    def add(self, name, rows, columns, gain=1.0, bias=True):
        self.values[name] = torch.nn.Parameter(torch.randn(rows, columns) * gain / columns**0.5)
        self.order.append(name)
        if bias:
            self.values[f"{name}_bias"] = torch.nn.Parameter(torch.zeros(1, rows))
            self.order.append(f"{name}_bias")

    def matrix(self, name):
        value = self.values[name]
        if not self.quantised:
            return value
        steps, _, scale = quantise(value.detach())
        return value + (steps * scale - value).detach()

    def bias(self, name):
        return self.matrix(f"{name}_bias")[0] if f"{name}_bias" in self.values else None

    def linear(self, name, x):
        return F.linear(x, self.matrix(name), self.bias(name))

    def kernel(self, name, channels):
        """A row of a matrix runs over frames (older first), then neighbours, then channels."""
        return self.matrix(name).view(self.layout.CHANNELS, -1, 3, channels).permute(0, 3, 1, 2)

    def initial_state(self, episodes):
        layout = self.layout
        state = [torch.zeros(episodes, layer["framesBack"], layout.POSITIONS, layout.CHANNELS) for layer in layout.LAYERS]
        memory = torch.zeros(episodes, len(self.memory_of_input), 1, layout.POSITIONS * layout.MEMORY["channels"])
        return [*state, memory, torch.zeros(episodes, layout.RECURRENT_UNITS)]

    def remember(self, x, state):
        episodes, frames, positions, _ = x.shape
        watched = x[..., : self.layout.MEMORY["channels"]].reshape(episodes, 1, frames, -1)
        means = self.memory_of_input @ watched + self.memory_of_state * state
        stacked = means.view(episodes, -1, frames, positions, self.layout.MEMORY["channels"]).permute(0, 2, 3, 1, 4)
        return stacked.reshape(episodes, frames, positions, -1), means[:, :, -1:]

    def recur(self, x, state):
        weights = [self.matrix("gates_of_input"), self.matrix("gates_of_state"), self.bias("gates_of_input")]
        weights.append(torch.zeros_like(weights[2]))
        return torch.gru(x, state[None], weights, True, 1, 0.0, self.training, False, True)[0]

    def forward(self, rows, summary, state):
        """`rows` is [episode, frame, position, feature]. Returns the candidates' scores, then "unvoiced"'s."""
        layout = self.layout
        after = list(state)
        x = F.relu(self.linear("input", rows))
        for index, layer in enumerate(layout.LAYERS):
            name, back = f"layer{index}", layer["framesBack"]
            kernel = self.kernel(name, layout.CHANNELS)
            skip = torch.zeros_like(kernel)
            skip[:, :, 0 if layer["looksAhead"] else -1, 1] = torch.eye(layout.CHANNELS)
            seen = torch.cat([state[index], x], 1) if back else x
            after[index] = seen[:, seen.shape[1] - back :]
            y = convolve(seen, kernel + skip, self.bias(name), back, layer["reach"])
            if index >= layout.CONTEXT_LAYER:
                strongest = strongest_of(x)
                if index == layout.CONTEXT_LAYER:
                    memory, after[-2] = self.remember(x, state[-2])
                    y = y + convolve(memory, self.kernel("memory", self.memory_channels), None, 0, layout.MEMORY["reach"])
                    context = self.recur(F.relu(self.linear("summary", torch.cat([strongest, summary], 2))), state[-1])
                    after[-1] = context[:, -1]
                y = y + self.linear(f"context{index}", torch.cat([strongest, context], 2))[:, :, None]
            x = F.relu(y)
        voicing = F.relu(self.linear("voicing", torch.cat([strongest_of(x), context], 2)))
        scores = torch.cat([self.linear("scores", x).flatten(2), self.linear("unvoiced", voicing)], 2)
        return scores, [part.detach() for part in after]

    def encode(self):
        """Every matrix, row by row: a byte for the scale, then a signed byte for each weight."""
        rows = []
        for name in self.order:
            steps, exponent, _ = quantise(self.values[name].detach())
            rows.append(torch.cat([exponent, steps % 256], 1).flatten())
        return base64.b64encode(torch.cat(rows).to(torch.uint8).numpy().tobytes()).decode()


def convolve(x, kernel, bias, frames_back, reach):
    y = F.conv2d(x.permute(0, 3, 1, 2), kernel, bias, padding=(0, reach), dilation=(max(frames_back, 1), reach))
    return y.permute(0, 2, 3, 1)


def strongest_of(x):
    """Each channel's maximum over the positions."""
    return F.max_pool2d(x.permute(0, 3, 1, 2), (1, x.shape[2]))[..., 0].transpose(1, 2)
