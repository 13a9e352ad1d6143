"""One stage of training, from the checkpoint of the stage before. main.ts runs the stages and writes their data."""

import argparse
from itertools import islice

import torch
from lanes import Lanes, make_networks
from learner import Learner
from scoring import loss_of
from shards import BATCH_EPISODES, GROUPS, read_shard
from stage import Stage
from validation import validate

# The tracker skips pairs of activations that are zero, so the others carry a small penalty.
ACTIVATION_COST = 4e-6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hindsight-stages", type=int, required=True)
    parser.add_argument("--validate", action="store_true")
    stage = Stage(parser)
    options, layout = stage.options, stage.layout

    networks = make_networks(layout)
    live = Learner(networks[0], 3e-3, options.stages * options.steps)
    hindsight = Learner(networks[1], 2e-3, options.hindsight_stages * options.steps)
    learners = {"live": live, "hindsight": hindsight}
    stage.resume(learners)
    with_hindsight = options.stage >= options.stages
    live.network.quantised = with_hindsight
    live.network.activation_cost = ACTIVATION_COST
    pupil = hindsight if with_hindsight else live

    groups = [Lanes(*networks, BATCH_EPISODES, stage.batcher.precision) for _ in range(GROUPS)]
    for group, restarted, batch in islice(stage.batches(BATCH_EPISODES), options.steps):
        groups[group].restart(restarted)
        with torch.set_grad_enabled(not with_hindsight):
            output = groups[group].listen(batch)
        scores, labels = (
            groups[group].look_back(output, batch.labels) if with_hindsight else (output.scores, batch.labels)
        )
        loss = loss_of(scores, labels, layout)
        pupil.learn(loss)
        stage.report(pupil, loss.item())

    if options.validate:
        report = validate(read_shard(stage.folder / "validation", layout), *networks, with_hindsight, stage.batcher)
        (stage.folder / "validation.txt").write_text(report + "\n")
        print(report, flush=True)
    stage.finish(learners)


if __name__ == "__main__":
    main()
