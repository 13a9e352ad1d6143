"""Reads the episodes that dataset.ts wrote, a chunk at a time."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from layout import Layout
from torch import Tensor

BATCH_EPISODES = 16
# Many episodes are under way and take turns, so that consecutive steps do not see the same ones.
GROUPS = 10
# Each group of features is hidden this often, so that an ablation measures its worth and not the shock of losing it.
HIDDEN_SHARE = 0.01
HIDDEN_GROUPS = ("lags", "combs", "harmonics")


class Episode(NamedTuple):
    kind: str
    condition: str
    features: np.ndarray  # [chunk, frame, feature]
    labels: np.ndarray  # [chunk, frame], in Hz


class Batch(NamedTuple):
    inputs: Tensor
    summary: Tensor
    labels: Tensor


def read_shard(path: Path, layout: Layout) -> list[Episode]:
    features = np.asarray(np.memmap(f"{path}.features", np.int8, "r")).reshape(-1, layout.chunk_frames, layout.features)
    labels = np.fromfile(f"{path}.labels", np.float32).reshape(-1, layout.chunk_frames)
    episodes, start = [], 0
    for entry in json.loads(Path(f"{path}.json").read_text()):
        end = start + entry["chunks"]
        episodes.append(Episode(entry["kind"], entry["condition"], features[start:end], labels[start:end]))
        start = end
    return episodes


class Batcher:
    def __init__(self, layout: Layout, precision: torch.dtype) -> None:
        self.layout, self.precision = layout, precision
        rows = np.array(layout.live.input_rows)
        # Features are gathered two at a time, as they lie in a row.
        self.pairs = np.arange(layout.positions)[:, None] + rows // 2
        self.groups = {name: np.isin(rows, own) for name, own in layout.groups.items()}

    def read(self, lanes: list[tuple[Episode, int, str | None]]) -> Batch:
        """Each lane is an episode, its chunk, and the group of features to hide."""
        chunks = [episode.features[chunk] for episode, chunk, _ in lanes]
        pairs = np.empty((len(lanes), len(chunks[0]), *self.pairs.shape), np.int16)
        for own, features, (_, _, hidden) in zip(pairs, chunks, lanes, strict=True):
            np.take(features.view(np.int16), self.pairs, 1, own, "wrap")
            if hidden:
                own[..., self.groups[hidden]] = 0
        unit = self.layout.stored_unit
        inputs = torch.from_numpy(pairs.view(np.int8)).to(self.precision)
        summary = torch.from_numpy(np.stack([features[:, self.layout.summary_start :] for features in chunks])) / unit
        labels = np.stack([episode.labels[chunk] for episode, chunk, _ in lanes])
        return Batch(inputs, summary, torch.from_numpy(labels))

    def shuffle(
        self, episodes: list[Episode], random: np.random.Generator, width: int = BATCH_EPISODES
    ) -> Iterator[tuple[int, list[int], Batch]]:
        """Yields a group's number, its lanes in which a new episode begins, and its next chunks."""

        def chunks() -> Iterator[tuple[Episode, int, str | None]]:
            while True:
                episode = episodes[next(order)]
                draw = int(random.random() / HIDDEN_SHARE)
                hidden = HIDDEN_GROUPS[draw] if draw < len(HIDDEN_GROUPS) else None
                yield from ((episode, chunk, hidden) for chunk in range(len(episode.labels)))

        def endless_order() -> Iterator[int]:
            while True:
                yield from random.permutation(len(episodes)).tolist()

        order = endless_order()
        groups = [[chunks() for _ in range(width)] for _ in range(GROUPS)]
        while True:
            for number, group in enumerate(groups):
                lanes = [next(lane) for lane in group]
                yield number, [lane for lane, (_, chunk, _) in enumerate(lanes) if chunk == 0], self.read(lanes)
