"""Fits the network to the features that dataset.ts wrote: fit.py FOLDER STEPS SEED OUT."""

import json
import sys
import time
from types import SimpleNamespace

import numpy as np
import torch
import torch.nn.functional as F
from model import WEIGHT_LIMIT, Network

BATCH_EPISODES = 16
# Many episodes are under way and take turns, so that consecutive steps do not see the same ones.
GROUPS = 32
LEARNING_RATE = 5e-3
WEIGHT_DECAY = 0.02
WARM_UP_STEPS = 100
QUANTISED_SHARE = 0.08
# The references are good to 10-20 cents, and a candidate is 25.
TARGET_SPREAD_CANDIDATES = 0.6
REPORTS = 15


class Dataset:
    def __init__(self, path):
        with open(f"{path}.json") as file:
            self.layout = layout = SimpleNamespace(**json.load(file))
        self.features = np.memmap(f"{path}.features", np.int8, "r").reshape(-1, layout.CHUNK_FRAMES, layout.FEATURES)
        self.labels = np.fromfile(f"{path}.labels", np.float32).reshape(-1, layout.CHUNK_FRAMES)
        self.lengths = np.array([episode["chunks"] for episode in layout.episodes])
        self.starts = np.cumsum(self.lengths) - self.lengths
        self.pairs = (np.array(layout.INPUT_ROWS)[None, :] // 2 + np.arange(layout.POSITIONS)[:, None]).ravel()

    def read(self, chunks):
        layout = self.layout
        stored = np.asarray(self.features[chunks])
        rows = stored.view(np.int16).take(self.pairs, axis=2).view(np.int8)
        rows = torch.from_numpy(rows).float().div_(layout.STORED_UNIT).view(*stored.shape[:2], layout.POSITIONS, -1)
        summary = torch.from_numpy(stored[:, :, layout.SUMMARY_START :]).float() / layout.STORED_UNIT
        return rows, summary, torch.from_numpy(self.labels[chunks])


def batches(data, network, random):
    """Yields the next chunk of some episodes, and the list that holds their state."""

    def shuffled():
        while True:
            yield from random.permutation(len(data.starts))

    episodes = shuffled()
    groups = [(np.zeros(BATCH_EPISODES, int), np.zeros(BATCH_EPISODES, int), network.initial_state(BATCH_EPISODES)) for _ in range(GROUPS)]
    while True:
        for chunks, ends, state in groups:
            for lane in np.flatnonzero(chunks == ends):
                episode = next(episodes)
                chunks[lane], ends[lane] = data.starts[episode], data.starts[episode] + data.lengths[episode]
                for part in state:
                    part[lane] = 0
            yield data.read(chunks), state
            chunks += 1


def loss_of(scores, labels, layout):
    distance = (torch.arange(layout.CANDIDATES) - labels[..., None]).clamp(-6, 6)
    voiced = (labels > layout.UNVOICED)[..., None]
    target = F.softmax(-0.5 * (distance / TARGET_SPREAD_CANDIDATES) ** 2, 2) * voiced
    target = torch.cat([target, (labels == layout.UNVOICED)[..., None]], 2)
    return -(target * F.log_softmax(scores, 2)).sum(2).mean()


class Muon(torch.optim.Optimizer):
    """Momentum with each matrix's step made orthogonal, which fits a small network in far fewer steps than Adam."""

    def __init__(self, matrices):
        super().__init__(matrices, {"lr": LEARNING_RATE})

    @torch.no_grad()
    def step(self):
        group = self.param_groups[0]
        for matrix in group["params"]:
            momentum = self.state[matrix].setdefault("momentum", torch.zeros_like(matrix))
            momentum.mul_(0.95).add_(matrix.grad)
            step = matrix.grad + 0.95 * momentum
            step /= step.norm() + 1e-12
            for _ in range(5):  # Newton-Schulz iteration: every singular value moves towards 1.
                gram = step @ step.T
                step = 3.4445 * step + (2.0315 * gram @ gram - 4.775 * gram) @ step
            matrix.mul_(1 - group["lr"] * WEIGHT_DECAY).sub_(step, alpha=0.2 * group["lr"] * max(matrix.shape) ** 0.5)


@torch.no_grad()
def validate(data, network):
    """The loss, and F1 at 50 cents for speech and for singing, which take turns in the validation set."""
    layout = data.layout
    losses, results = [], []
    for starts in data.starts.reshape(-1, BATCH_EPISODES):
        state = network.initial_state(BATCH_EPISODES)
        for chunk in range(data.lengths[0]):
            rows, summary, labels = data.read(starts + chunk)
            scores, state = network(rows, summary, state)
            losses.append(loss_of(scores, labels, layout))
            chances = F.softmax(scores, 2)[..., :-1]
            mass, best = (5 * F.avg_pool1d(chances, 5, 1, 2)).max(2)
            moment = 5 * F.avg_pool1d(chances * torch.arange(layout.CANDIDATES), 5, 1, 2).gather(2, best[..., None])[..., 0]
            claimed = (mass > 0.45) & (labels > layout.UNKNOWN)
            hits = claimed & ((moment / mass - labels).abs() < 2)
            counts = torch.stack([hits, claimed, labels > layout.UNVOICED])
            results.append(counts.view(3, -1, 2, layout.CHUNK_FRAMES).sum((1, 3)))
    hits, claimed, voiced = sum(results)
    speech, singing = 2 * hits / (claimed + voiced)
    return f"validation loss {sum(losses) / len(losses):.4f}, F1 speech {speech:.4f}, singing {singing:.4f}"


def fit(folder, steps, seed, out):
    torch.manual_seed(seed)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    training, validation = Dataset(f"{folder}/training"), Dataset(f"{folder}/validation")
    network = Network(training.layout)
    values = list(network.parameters())
    optimisers = [
        Muon([value for value in values if len(value) > 4]),
        torch.optim.Adam([value for value in values if len(value) <= 4], LEARNING_RATE, (0.9, 0.99)),
    ]
    print(f"{sum(value.numel() for value in values)} weights", flush=True)
    losses = []
    for step, ((rows, summary, labels), state) in zip(range(steps), batches(training, network, np.random.default_rng(seed))):
        network.quantised = step > (1 - QUANTISED_SHARE) * steps
        scores, after = network(rows, summary, state)
        loss = loss_of(scores, labels, training.layout)
        network.zero_grad(set_to_none=True)
        loss.backward()
        state[:] = [part.clone() for part in after]
        torch.nn.utils.clip_grad_norm_(values, 2.0)
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = LEARNING_RATE * min((step + 1) / WARM_UP_STEPS, 1 - step / steps)
            optimiser.step()
        for value in values:
            value.data.clamp_(-WEIGHT_LIMIT, WEIGHT_LIMIT)
        losses.append(loss.item())
        if (step + 1) % max(steps // REPORTS, 500) == 0 or step + 1 == steps:
            report = validate(validation, network)
            print(f"step {step + 1}, {time.process_time():.0f} s: loss {np.mean(losses):.4f}, {report}", flush=True)
            losses = []
            with open(out, "w") as file:
                print(json.dumps({"weights": network.encode()}), file=file)


if __name__ == "__main__":
    fit(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
