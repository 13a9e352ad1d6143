"""A convolution along pitch or time, on [episode, frame, position, channel].

PyTorch's own gradients for so few channels take twice as long as these, which are plain matrix products.
"""

from typing import Any

import torch
import torch.nn.functional as F
from torch import Tensor


def slide(x: Tensor, taps: Tensor, bias: Tensor | None, along_pitch: bool, step: int) -> Tensor:
    planes = x.permute(0, 3, 1, 2)
    if along_pitch:
        y = F.conv2d(planes, taps[:, :, None], bias, padding=(0, step), dilation=(1, step))
    else:
        y = F.conv2d(planes, taps[..., None], bias, dilation=(step, 1))
    return y.permute(0, 2, 3, 1)


def products_along_pitch(later: Tensor, earlier: Tensor, step: int) -> Tensor:
    """The sum of later[p + step] x earlier[p]: over all frames end to end, less the pairs that span two frames."""
    later, earlier = later.flatten(0, 1), earlier.flatten(0, 1)
    whole = later.flatten(0, 1)[step:].T @ earlier.flatten(0, 1)[:-step]
    return whole - later[1:, :step].flatten(0, 1).T @ earlier[:-1, -step:].flatten(0, 1)


class Convolution(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, x: Tensor, past: Tensor | None, taps: Tensor, bias: Tensor | None, step: int) -> Tensor:
        seen = x if past is None else torch.cat([past, x], 1)
        ctx.save_for_backward(seen, taps)
        ctx.along_pitch, ctx.step = past is None and taps.shape[2] > 1, step
        # Detached, so that it is no view and the caller may work on it in place.
        return slide(seen, taps, bias, ctx.along_pitch, step).detach()

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> tuple[Tensor | None, None, Tensor, Tensor | None, None]:
        (seen, taps), step = ctx.saved_tensors, ctx.step
        of_y = gradients[0].contiguous()
        frames, reach = of_y.shape[1], seen.shape[1] - of_y.shape[1]
        of_x = None
        if ctx.needs_input_grad[0]:
            padded = torch.cat([of_y, torch.zeros_like(of_y[:, :reach])], 1) if reach else of_y
            of_x = slide(padded, taps.flip(2).transpose(0, 1), None, ctx.along_pitch, step)
        if ctx.along_pitch:
            own = of_y.flatten(0, 2).T @ seen.flatten(0, 2)
            of_taps = [products_along_pitch(of_y, seen, step), own, products_along_pitch(seen, of_y, step).T]
        else:
            starts = range(0, reach + 1, step)
            columns = of_y.flatten(1, 2).transpose(1, 2)
            of_taps = [(columns @ seen[:, start : start + frames].flatten(1, 2)).sum(0) for start in starts]
        of_bias = of_y.flatten(0, 2).sum(0) if ctx.needs_input_grad[3] else None
        return of_x, None, torch.stack(of_taps, 2), of_bias, None


def convolve(x: Tensor, past: Tensor | None, taps: Tensor, bias: Tensor | None, step: int = 1) -> Tensor:
    """`taps` is [output, input, tap]. Along time, `past` holds the frames before `x`; without it, along pitch."""
    y: Tensor = Convolution.apply(x, past, taps, bias, step)  # type: ignore[no-untyped-call]
    return y
