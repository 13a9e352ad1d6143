"""Scores the networks on the speakers, rooms and noises that training never hears."""

from itertools import batched, groupby

import torch
from lanes import Lanes
from model import Network
from scoring import THRESHOLDS, count_frames, f1_of, octave_errors_of
from shards import BATCH_EPISODES, Batcher, Episode

# A long note counts as kept when this share of its frames is right.
KEPT_SHARE = 0.9


@torch.no_grad()
def validate(episodes: list[Episode], live: Network, hindsight: Network, with_hindsight: bool, batcher: Batcher) -> str:
    """A report. Episodes of one length must follow one another."""
    groups = [
        some
        for _, alike in groupby(episodes, lambda each: len(each.labels))
        for some in batched(alike, BATCH_EPISODES, strict=False)
    ]
    counted = []
    for some in groups:
        lanes = Lanes(live, hindsight, len(some), batcher.precision)
        own = torch.zeros(2, len(some), len(THRESHOLDS), 5, dtype=torch.long)
        for chunk in range(len(some[0].labels)):
            batch = batcher.read([(episode, chunk, None) for episode in some])
            output = lanes.listen(batch)
            own[0] += count_frames(output.scores, batch.labels, live.layout)
            if with_hindsight:
                own[1] += count_frames(*lanes.look_back(output, batch.labels), live.layout)
        counted.append(own)

    is_held = torch.tensor([episode.kind == "held" for episode in episodes])
    lines = []
    for name, counts in zip(["live", "hindsight"][: 1 + with_hindsight], torch.cat(counted, 1), strict=False):
        lines.append(f"{name}: at each threshold, F1, octave errors, and the long notes that are kept")
        for threshold, own in sorted(zip(THRESHOLDS.tolist(), counts.unbind(1), strict=True)):
            kept = int((own[is_held, 0] >= KEPT_SHARE * own[is_held, 2]).sum())
            figures = f"{f1_of(own[~is_held]):.4f}, {octave_errors_of(own[~is_held]):.2%}"
            lines.append(f"  {threshold:.2f}: {figures}, {kept} of {int(is_held.sum())}")
        for tags in [episode.kind for episode in episodes], [episode.condition for episode in episodes]:
            common = sorted(tag for tag in set(tags) if tags.count(tag) >= 10)
            scores = [f1_of(counts[:, 0][torch.tensor([each == tag for each in tags])]) for tag in common]
            lines.append("  " + ", ".join(f"{tag} {score:.3f}" for tag, score in zip(common, scores, strict=True)))
    return "\n".join(lines)
