"""The layers that all positions share. Activations are [episode, frame, position, channel]."""

from functools import cache
from typing import Any

import torch
import torch.nn.functional as F
from torch import Tensor

# Where the tracker's 16-bit activations saturate.
CEILING = 63.75
# Only one episode in so many pays for its activations, which is as good and saves time.
COSTED_ONE_IN = 8


class Rectify(torch.autograd.Function):
    """One function, so that its three gradients share one array."""

    @staticmethod
    def forward(ctx: Any, sums: Tensor, cost: float, pooled: bool) -> tuple[Tensor, Tensor]:
        y = sums.detach().clamp_(0, CEILING)
        strongest, places = torch.empty(0), None
        if pooled:
            by_frame = y.flatten(0, 1)[:, None].permute(0, 3, 1, 2)
            strongest, places = F.max_pool2d(by_frame, (1, y.shape[2]), return_indices=True)
            strongest = strongest.reshape(*y.shape[:2], -1).float()
        ctx.cost = cost
        ctx.save_for_backward(y, places)
        return y, strongest

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        y, places = ctx.saved_tensors
        episodes, frames, _, channels = y.shape
        of_y = gradients[0].contiguous()
        if places is not None:
            of_y.scatter_add_(2, places.reshape(episodes, frames, 1, channels), gradients[1].to(y.dtype)[:, :, None])
        if ctx.cost > 0:
            paying = episodes // COSTED_ONE_IN
            partners = torch.eye(channels // 2, dtype=y.dtype).kron(torch.ones(2, 2, dtype=y.dtype))
            of_y[:paying].add_((y[:paying] @ partners).add_(0.25).reciprocal_(), alpha=ctx.cost / (paying * frames))
        return torch.ops.aten.threshold_backward(of_y, y, 0), None, None


def rectify(sums: Tensor, cost: float, pooled: bool) -> tuple[Tensor, Tensor]:
    """
    A ReLU in place, and if `pooled` each channel's maximum over the positions. The tracker skips pairs of
    channels that are zero, so each pair adds `cost` x log(1 + 4 x its sum) to the loss of its frame.
    """
    result: tuple[Tensor, Tensor] = Rectify.apply(sums, cost, pooled)
    return result


def convolve(x: Tensor, past: Tensor | None, taps: Tensor, step: int, bias: Tensor | None = None) -> Tensor:
    """`taps` is [output, tap, input]. Along time, `past` holds the frames before `x`; without it, along pitch."""
    kernel = taps.to(x.dtype).unsqueeze(1 if past is None else 2).permute(0, 3, 1, 2)
    bias = None if bias is None else bias[0].to(x.dtype)
    if past is None:
        return F.conv2d(x.permute(0, 3, 1, 2), kernel, bias, 1, (0, step), (1, step)).permute(0, 2, 3, 1)
    return F.conv2d(torch.cat([past, x], 1).permute(0, 3, 1, 2), kernel, bias, 1, 0, (step, 1)).permute(0, 2, 3, 1)


@cache
def decays(frames: int, spans: tuple[int, ...], precision: torch.dtype) -> Tensor:
    """For each frame and running mean: the shares of the means before the first frame, and then of each frame."""
    kept = 1 - 1 / torch.tensor(spans, dtype=torch.float32)
    ages = (torch.arange(frames)[:, None] - torch.arange(frames))[:, None]
    of_frames = (1 - kept[:, None]) * kept[:, None] ** ages.clamp(min=0) * (ages >= 0)
    of_before = torch.diag_embed(kept ** torch.arange(1, frames + 1)[:, None])
    return torch.cat([of_before, of_frames], 2).flatten(0, 1).to(precision)


def running_means(x: Tensor, before: Tensor, spans: list[int]) -> tuple[Tensor, Tensor]:
    """The means of `x` over each of `spans` frames, side by side as channels, and the last as the next `before`."""
    episodes, frames, positions, channels = x.shape
    shares = decays(frames, tuple(spans), x.dtype).expand(episodes, -1, -1)
    means = torch.bmm(shares, torch.cat([before, x], 1).flatten(2)).view(episodes, frames, -1, positions, channels)
    return means.transpose(2, 3).flatten(3), means[:, -1]
