"""The scores that PyTorch gives a shard's first episode with some weights. A test compares them with the tracker's."""

import argparse
import json
from pathlib import Path

import torch
from lanes import Lanes, make_networks
from layout import read_layout
from shards import Batcher, read_shard


@torch.no_grad()
def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "layout", "shard", "weights":
        parser.add_argument(name, type=Path)
    options = parser.parse_args()

    layout = read_layout(options.layout)
    networks = dict(zip(["live", "hindsight"], make_networks(layout), strict=True))
    for name, network in networks.items():
        network.decode(json.loads((options.weights / f"{name}.weights.json").read_text()))
    episode = read_shard(options.shard, layout)[0]
    lanes, batcher = Lanes(networks["live"], networks["hindsight"], 1, torch.float32), Batcher(layout, torch.float32)
    scores: dict[str, list[list[float]]] = {"live": [], "hindsight": []}
    for chunk in range(len(episode.labels)):
        batch = batcher.read([(episode, chunk, None)])
        output = lanes.listen(batch)
        scores["live"] += output.scores[0].tolist()
        scores["hindsight"] += lanes.look_back(output, batch.labels)[0][0].tolist()
    print(json.dumps(scores))


if __name__ == "__main__":
    main()
