"""What every stage of a fit has: its options, its data, its reports and its checkpoint."""

import argparse
import json
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from layout import read_layout
from learner import Learner
from shards import Batch, Batcher, read_shard

REPORT_STEPS = 500


class Stage:
    def __init__(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("folder", type=Path)
        parser.add_argument("shards", type=Path, nargs="+")
        for name in "seed", "stage", "stages", "steps":
            parser.add_argument(f"--{name}", type=int, required=True)
        self.options = parser.parse_args()
        self.folder: Path = self.options.folder
        torch.manual_seed(self.options.seed)
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        self.layout = read_layout(self.folder / "layout.json")
        # Half precision is twice as fast where the processor has it, and slower elsewhere.
        self.batcher = Batcher(self.layout, torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32)
        self.losses: list[float] = []
        self.began = time.monotonic()

    def resume(self, learners: dict[str, Learner]) -> None:
        if self.options.stage > 0:
            for name, saved in torch.load(self.folder / f"stage-{self.options.stage - 1}.pt").items():
                if saved["steps"] > 0:
                    learners[name].load(saved)

    def batches(self, width: int) -> Iterator[tuple[int, list[int], Batch]]:
        episodes = [episode for shard in self.options.shards for episode in read_shard(shard, self.layout)]
        return self.batcher.shuffle(episodes, np.random.default_rng([self.options.seed, self.options.stage]), width)

    def report(self, pupil: Learner, loss: float) -> None:
        self.losses.append(loss)
        if len(self.losses) == min(REPORT_STEPS, self.options.steps):
            pace, mean = 1000 * (time.monotonic() - self.began) / len(self.losses), np.mean(self.losses)
            print(f"  step {pupil.steps} of {pupil.total_steps}: loss {mean:.4f}, {pace:.0f} ms", flush=True)
            self.losses, self.began = [], time.monotonic()

    def finish(self, learners: dict[str, Learner]) -> None:
        for name, learner in learners.items():
            (self.folder / f"{name}.weights.json").write_text(json.dumps(learner.network.encode()))
        # Renamed last, so that an interrupted stage leaves no checkpoint and is done again.
        torch.save({name: learner.save() for name, learner in learners.items()}, self.folder / "unfinished.pt")
        (self.folder / "unfinished.pt").rename(self.folder / f"stage-{self.options.stage}.pt")
