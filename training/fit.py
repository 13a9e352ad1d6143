"""One stage of training, from the checkpoint of the stage before. main.ts runs the stages and writes their data."""

import argparse
import json
import time
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from lanes import Lanes, make_networks
from layout import read_layout
from learner import Learner
from scoring import loss_of
from shards import BATCH_EPISODES, GROUPS, Batcher, read_shard
from validation import validate

REPORT_STEPS = 500
# The tracker skips pairs of activations that are zero, so the others carry a small penalty.
ACTIVATION_COST = 4e-6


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
    networks = make_networks(layout)
    live = Learner(networks[0], 3e-3, options.stages * options.steps)
    hindsight = Learner(networks[1], 2e-3, options.hindsight_stages * options.steps)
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
    # Half precision is twice as fast where the processor has it, and slower elsewhere.
    precision = torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32
    batcher = Batcher(layout, precision)
    groups = [Lanes(*networks, BATCH_EPISODES, precision) for _ in range(GROUPS)]
    batches = batcher.shuffle(episodes, np.random.default_rng([options.seed, options.stage]))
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
        (folder / f"{name}.weights.json").write_text(json.dumps(learner.network.encode()))
    if options.validate:
        report = validate(read_shard(folder / "validation", layout), *networks, with_hindsight, batcher)
        (folder / "validation.txt").write_text(report + "\n")
        print(report, flush=True)
    # Renamed last, so that an interrupted stage leaves no checkpoint and is done again.
    torch.save({name: learner.save() for name, learner in learners.items()}, folder / "unfinished.pt")
    (folder / "unfinished.pt").rename(folder / f"stage-{options.stage}.pt")


if __name__ == "__main__":
    main()
