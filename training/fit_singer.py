"""One stage of teaching both networks, from the default method's weights, to hear only the singer in a band."""

import argparse
import json
from itertools import islice
from pathlib import Path

import torch
from lanes import Lanes, make_networks
from learner import Learner
from model import Network
from scoring import loss_of
from shards import GROUPS
from stage import Stage

# Chunks are long, to cover what the second network waits for, so a batch holds fewer of them.
BATCH_EPISODES = 8
# The first network's own scores are judged too, since a chunk's end cuts off the gradient through the second.
FIRST_LOSS_SHARE = 0.3


def start_from(network: Network, path: Path) -> None:
    """Layers that the file lacks begin by changing almost nothing."""
    file = json.loads(path.read_text())
    network.decode(file)
    for name, value in network.values.items():
        if name not in file["shapes"]:
            value.data *= 0.1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--start", type=Path, required=True)
    stage = Stage(parser)
    options, layout = stage.options, stage.layout

    networks = make_networks(layout)
    for network, name in zip(networks, ["live", "hindsight"], strict=True):
        start_from(network, options.start / f"{name}.weights.json")
    first, second = (Learner(network, 1.5e-3, options.stages * options.steps) for network in networks)
    learners = {"first": first, "second": second}
    stage.resume(learners)

    groups = [Lanes(*networks, BATCH_EPISODES, stage.batcher.precision) for _ in range(GROUPS)]
    for group, restarted, batch in islice(stage.batches(BATCH_EPISODES), options.steps):
        groups[group].restart(restarted)
        output = groups[group].listen(batch)
        loss = loss_of(*groups[group].look_back(output, batch.labels), layout)
        torch.autograd.backward(loss + FIRST_LOSS_SHARE * loss_of(output.scores, batch.labels, layout))
        first.step()
        second.step()
        stage.report(second, loss.item())
    stage.finish(learners)


if __name__ == "__main__":
    main()
