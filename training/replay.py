"""The scores that PyTorch gives a shard's first episode with a pair of networks. A test checks the tracker by them."""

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
    networks = make_networks(layout)
    for network, weights in zip(networks, json.loads(options.weights.read_text()), strict=True):
        network.decode(weights)
    episode = read_shard(options.shard, layout)[0]
    lanes, batcher = Lanes(*networks, 1, torch.float32), Batcher(layout, torch.float32)
    scores: dict[str, list[list[float]]] = {"first": [], "second": []}
    for chunk in range(len(episode.labels)):
        batch = batcher.read([(episode, chunk, None)])
        output = lanes.listen(batch)
        scores["first"] += output.scores[0].tolist()
        scores["second"] += lanes.look_back(output, batch.labels)[0][0].tolist()
    print(json.dumps(scores))


if __name__ == "__main__":
    main()
