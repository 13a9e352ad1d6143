"""The loss, and the counts behind F1. A label is a pitch in Hz, 0, UNKNOWN, or minus a pitch that may be left out."""

import torch
import torch.nn.functional as F
from layout import UNKNOWN, Layout
from torch import Tensor

# The references are good to 10-20 cents, and a candidate is 25.
TARGET_SPREAD_CANDIDATES = 0.6
TOLERANCE_CANDIDATES = 2
# A pitch this far past either end belongs to the last candidate; twice as far, it is unvoiced.
OVERHANG_CANDIDATES = 3
# The voicing threshold is chosen among these, on the validation set. Other reports use the first.
THRESHOLDS = torch.tensor([0.35, 0.3, 0.4, 0.45, 0.5])


def candidates_of(labels: Tensor, layout: Layout) -> Tensor:
    return layout.candidates_per_octave * torch.log2(labels.abs().clamp(min=1) / layout.lowest_hz)


def loss_of(scores: Tensor, labels: Tensor, layout: Layout) -> Tensor:
    """Half is for the exact pitch, and half for any within 50 cents, which is what the tracker is judged by."""
    wanted = candidates_of(labels, layout)
    nearest = wanted.clamp(0, layout.candidates - 1)
    overhang = (wanted - nearest).abs()
    pitched = overhang <= OVERHANG_CANDIDATES
    voiced, optional = pitched & (labels > 0), pitched & (labels < UNKNOWN)
    unvoiced = (labels == 0) | ((labels > 0) & (overhang > 2 * OVERHANG_CANDIDATES))

    logs = F.log_softmax(scores, 2)
    near = nearest.round().long()[..., None] + torch.arange(-3, 4)
    inside = (near >= 0) & (near < layout.candidates)
    distance = (near - nearest[..., None]).abs()
    near_logs = logs.gather(2, near.clamp(0, layout.candidates - 1))
    target = F.softmax(-0.5 * (distance / TARGET_SPREAD_CANDIDATES) ** 2 - 1e4 * ~inside, 2)
    exact = (target * near_logs).sum(2)
    within = (near_logs + ((TOLERANCE_CANDIDATES + 0.5 - distance).clamp(0, 1) * inside + 1e-9).log()).logsumexp(2)
    silent = logs[..., -1]
    return -(voiced * (exact + within) / 2 + unvoiced * silent + optional * torch.logaddexp(within, silent)).mean()


def count_frames(scores: Tensor, labels: Tensor, layout: Layout) -> Tensor:
    """For each episode and threshold: the frames that are right, called voiced, truly voiced, both, and far off."""
    chances = F.softmax(scores, 2)[..., :-1]
    width = 2 * TOLERANCE_CANDIDATES + 1
    mass, best = (width * F.avg_pool1d(chances, width, 1, TOLERANCE_CANDIDATES)).max(2)
    moments = width * F.avg_pool1d(chances * torch.arange(layout.candidates), width, 1, TOLERANCE_CANDIDATES)
    error = (moments.gather(2, best[..., None])[..., 0] / mass - candidates_of(labels, layout)).abs()
    is_far = (torch.arange(layout.candidates) - best[..., None]).abs() > layout.candidates_per_octave / 2
    claimed = (mass - (chances * is_far).sum(2) > THRESHOLDS[:, None, None]) & (labels >= 0)
    voiced = (labels > 0).expand_as(claimed)
    both = claimed & voiced
    far = both & (error > layout.candidates_per_octave / 2)
    return torch.stack([both & (error < TOLERANCE_CANDIDATES), claimed, voiced, both, far], 3).sum(2).transpose(0, 1)


def f1_of(counts: Tensor) -> float:
    right, claimed, voiced, _, _ = counts.sum(0).tolist()
    return float(2 * right / max(1, claimed + voiced))


def octave_errors_of(counts: Tensor) -> float:
    *_, both, far = counts.sum(0).tolist()
    return float(far / max(1, both))
