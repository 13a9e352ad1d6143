"""Both networks, run on several episodes side by side, a chunk at a time."""

import torch
from layout import UNKNOWN, Layout
from model import Network, Output
from shards import Batch
from torch import Tensor


def make_networks(layout: Layout) -> tuple[Network, Network]:
    """The live network, which begins by doubting, and the one for hindsight, which begins by changing little."""
    return Network(layout, layout.live, layout.stored_unit, 0.3, 4), Network(layout, layout.hindsight, 1, 0.05, 0)


class Lanes:
    def __init__(self, live: Network, hindsight: Network, episodes: int, precision: torch.dtype) -> None:
        self.live, self.hindsight = live, hindsight
        self.live_state = live.initial_state(episodes, precision)
        self.hindsight_state = hindsight.initial_state(episodes, precision)
        waiting = hindsight.shape.lookahead_frames
        self.scores = torch.zeros(episodes, waiting, live.layout.candidates + 1)
        self.labels = torch.full((episodes, waiting), UNKNOWN)

    def restart(self, lanes: list[int]) -> None:
        for lane in lanes:
            for part in [*self.live_state, *self.hindsight_state]:
                part[lane] = 0
            self.labels[lane] = UNKNOWN

    def listen(self, batch: Batch) -> Output:
        output = self.live.forward(batch.inputs, batch.summary, self.live_state)
        self.live_state = output.state
        return output

    def look_back(self, live: Output, labels: Tensor) -> tuple[Tensor, Tensor]:
        """The corrected scores of earlier frames, and their labels."""
        output = self.hindsight.forward(torch.cat(live.activations, 3), live.context, self.hindsight_state)
        self.hindsight_state = output.state
        frames = labels.shape[1]
        scores, labels = torch.cat([self.scores, live.scores], 1), torch.cat([self.labels, labels], 1)
        self.scores, self.labels = scores[:, frames:].detach().clone(), labels[:, frames:].clone()
        return scores[:, :frames] + output.scores, labels[:, :frames]
