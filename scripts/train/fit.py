"""One stage of training, from the checkpoint of the stage before. main.ts runs the stages and writes their data."""

import argparse
import json
import time
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from layout import UNKNOWN, Layout, read_layout
from learner import Learner
from model import Network, Output
from scoring import THRESHOLDS, count_frames, f1_of, loss_of, octave_errors_of
from shards import BATCH_EPISODES, GROUPS, Batch, Batcher, Episode, read_shard
from torch import Tensor

REPORT_STEPS = 500
# The tracker skips pairs of activations that are zero, so the others carry a small penalty.
ACTIVATION_COST = 4e-6


class Lanes:
    """Some episodes under way in both networks."""

    def __init__(self, live: Network, hindsight: Network) -> None:
        self.live, self.hindsight = live, hindsight
        self.live_state = live.initial_state(BATCH_EPISODES)
        self.hindsight_state = hindsight.initial_state(BATCH_EPISODES)
        waiting = hindsight.shape.lookahead_frames
        self.scores = torch.zeros(BATCH_EPISODES, waiting, live.layout.candidates + 1)
        self.labels = torch.full((BATCH_EPISODES, waiting), UNKNOWN)

    def restart(self, lanes: list[int]) -> None:
        for lane in lanes:
            for part in [*self.live_state, *self.hindsight_state]:
                part[lane] = 0
            self.labels[lane] = UNKNOWN

    def listen(self, batch: Batch) -> Output:
        output = self.live.forward(batch.features, batch.summary, self.live_state)
        self.live_state = output.state
        return output

    def look_back(self, live: Output, labels: Tensor) -> tuple[Tensor, Tensor]:
        """The corrected scores of earlier frames, and their labels."""
        output = self.hindsight.forward(live.activations, live.context, self.hindsight_state)
        self.hindsight_state = output.state
        frames = labels.shape[1]
        scores, labels = torch.cat([self.scores, live.scores], 1), torch.cat([self.labels, labels], 1)
        self.scores, self.labels = scores[:, frames:].clone(), labels[:, frames:].clone()
        return scores[:, :frames] + output.scores, labels[:, :frames]


@torch.no_grad()
def validate(episodes: list[Episode], live: Network, hindsight: Network, with_hindsight: bool, layout: Layout) -> None:
    batcher = Batcher(layout)
    counts = torch.zeros(2, len(episodes), len(THRESHOLDS), 5, dtype=torch.long)
    for start in range(0, len(episodes), BATCH_EPISODES):
        lanes, some = Lanes(live, hindsight), slice(start, start + BATCH_EPISODES)
        for chunk in range(len(episodes[0].labels)):
            batch = batcher.read([(episode, chunk, None) for episode in episodes[some]])
            output = lanes.listen(batch)
            counts[0, some] += count_frames(output.scores, batch.labels, layout)
            if with_hindsight:
                counts[1, some] += count_frames(*lanes.look_back(output, batch.labels), layout)
    for name, own in zip(["live", "hindsight"][: 1 + with_hindsight], counts, strict=False):
        print(f"  validation, {name}: F1 and octave errors at each threshold")
        for threshold, some_counts in sorted(zip(THRESHOLDS.tolist(), own.unbind(1), strict=True)):
            print(f"    {threshold:.2f}: {f1_of(some_counts):.4f}, {octave_errors_of(some_counts):.2%}")
    for tags in [episode.kind for episode in episodes], [episode.condition for episode in episodes]:
        common = sorted(tag for tag in set(tags) if tags.count(tag) >= 10)
        scores = [f1_of(counts[0, :, 0][torch.tensor([each == tag for each in tags])]) for tag in common]
        print("    " + ", ".join(f"{tag} {score:.3f}" for tag, score in zip(common, scores, strict=True)), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("shards", type=Path, nargs="+")
    for name in "seed", "stage", "stages", "steps", "hindsight-stages":
        parser.add_argument(f"--{name}", type=int, required=True)
    parser.add_argument("--validate", action="store_true")
    options = parser.parse_args()
    folder: Path = options.folder

    torch.manual_seed(options.seed)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    layout = read_layout(folder / "layout.json")
    live = Learner(Network(layout, layout.live, 0.3, 4), 3e-3, options.stages * options.steps)
    hindsight = Learner(Network(layout, layout.hindsight, 0.05, 0), 1e-3, options.hindsight_stages * options.steps)
    learners = {"live": live, "hindsight": hindsight}
    if options.stage > 0:
        for name, saved in torch.load(folder / f"stage-{options.stage - 1}.pt").items():
            if saved["steps"] > 0:
                learners[name].load(saved)
    with_hindsight = options.stage >= options.stages
    live.network.quantised = with_hindsight
    live.network.activation_cost = ACTIVATION_COST
    pupil = hindsight if with_hindsight else live

    episodes = [episode for shard in options.shards for episode in read_shard(shard, layout)]
    groups = [Lanes(live.network, hindsight.network) for _ in range(GROUPS)]
    batches = Batcher(layout).shuffle(episodes, np.random.default_rng([options.seed, options.stage]))
    losses, began = [], time.monotonic()
    for group, restarted, batch in islice(batches, options.steps):
        groups[group].restart(restarted)
        with torch.set_grad_enabled(not with_hindsight):
            output = groups[group].listen(batch)
        scores, labels = (
            groups[group].look_back(output, batch.labels) if with_hindsight else (output.scores, batch.labels)
        )
        loss = loss_of(scores, labels, layout)
        pupil.learn(loss)
        losses.append(loss.item())
        if len(losses) == min(REPORT_STEPS, options.steps):
            pace = 1000 * (time.monotonic() - began) / len(losses)
            print(f"  step {pupil.steps} of {pupil.total_steps}: loss {np.mean(losses):.4f}, {pace:.0f} ms", flush=True)
            losses, began = [], time.monotonic()

    for name, learner in learners.items():
        (folder / f"{name}.weights.json").write_text(json.dumps({"weights": learner.network.encode()}) + "\n")
    # Renamed last, so that an interrupted stage leaves no checkpoint and is done again.
    torch.save({name: learner.save() for name, learner in learners.items()}, folder / "unfinished.pt")
    (folder / "unfinished.pt").rename(folder / f"stage-{options.stage}.pt")
    if options.validate:
        validate(read_shard(folder / "validation", layout), live.network, hindsight.network, with_hindsight, layout)


if __name__ == "__main__":
    main()
