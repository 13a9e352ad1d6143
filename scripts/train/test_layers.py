"""The layers of layers.c give the values and the gradients of the same sums in plain PyTorch."""

import shutil
import unittest
from collections.abc import Callable, Sequence
from functools import partial

import torch
import torch.nn.functional as F
from layers import CHANNELS, COSTED_ONE_IN, POSITIONS, check_sizes, convolve, read_features, recall
from torch import Tensor

FRAMES = 6
Layer = Callable[..., Sequence[Tensor]]


def activations(frames: int = FRAMES) -> Tensor:
    """Mostly zero, and none so faint that it is skipped."""
    return torch.threshold(torch.randn(2, frames, POSITIONS, CHANNELS), 0.5, 0)


def plain_sums(x: Tensor, past: Tensor | None, taps: Tensor, step: int) -> Tensor:
    if past is None:
        seen = [F.pad(x, (0, 0, step, step)).narrow(2, tap * step, POSITIONS) for tap in range(3)]
    else:
        seen = [torch.cat([past, x], 1).narrow(1, tap * step, FRAMES) for tap in range(3)]
    return torch.cat(seen, 3) @ taps.flatten(1).T


def rectified(sums: Tensor) -> tuple[Tensor, Tensor]:
    return sums.relu(), sums.relu().amax(2)


class SizesTest(unittest.TestCase):
    def test_only_the_compiled_size_is_taken(self) -> None:
        check_sizes(32, 88, 128)
        for sizes in (48, 88, 64), (32, 96, 64), (32, 88, 130):
            with self.subTest(sizes), self.assertRaisesRegex(ValueError, "layers.c"):
                check_sizes(*sizes)


@unittest.skipUnless(shutil.which("cc"), "There is no C compiler.")
class LayersTest(unittest.TestCase):
    def setUp(self) -> None:
        torch.manual_seed(1)
        self.taps = torch.randn(CHANNELS, 3, CHANNELS) / 8

    def assert_same(self, fast: Layer, plain: Layer, inputs: list[Tensor], cost: float = 0) -> None:
        results = []
        for layer in fast, plain:
            leaves = [each.clone().requires_grad_() for each in inputs]
            outputs = layer(*leaves)
            torch.manual_seed(2)
            loss = torch.stack([(output * torch.randn(output.shape)).sum() for output in outputs]).sum()
            if layer is plain and cost > 0:
                pairs = outputs[0][0].view(-1, 2).sum(1)
                loss = loss + COSTED_ONE_IN * cost * torch.log1p(4 * pairs).sum() / (2 * FRAMES)
            results.append([*outputs, *torch.autograd.grad(loss, leaves)])
        torch.testing.assert_close(*results, rtol=1e-3, atol=5e-3)

    def test_convolve(self) -> None:
        def fast(
            past: Tensor | None, step: int, x: Tensor, taps: Tensor, bias: Tensor, more: Tensor
        ) -> Sequence[Tensor]:
            return convolve(x, past, taps, step, bias, 0.5, more)

        def plain(
            past: Tensor | None, step: int, x: Tensor, taps: Tensor, bias: Tensor, more: Tensor
        ) -> Sequence[Tensor]:
            return rectified(plain_sums(x, past, taps, step) + bias[:, :, None] + more)

        for past, step in (None, 1), (None, 12), (activations(2), 1), (activations(4), 2):
            with self.subTest(along_pitch=past is None, step=step):
                inputs = [activations(), self.taps, torch.randn(2, FRAMES, CHANNELS), activations()]
                self.assert_same(partial(fast, past, step), partial(plain, past, step), inputs, 0.5)

    def test_read_features(self) -> None:
        features = torch.randint(-128, 128, (2, FRAMES, 500), dtype=torch.int8)
        columns = torch.tensor([0, 1, 6, 7, 300, 301], dtype=torch.int32)
        seen = features.float()[:, :, columns + 2 * torch.arange(POSITIONS)[:, None]]
        self.assert_same(
            lambda weights, bias: read_features(features, columns, weights / 64, bias, 0),
            lambda weights, bias: rectified(F.linear(seen, weights / 64, bias)),
            [torch.randn(CHANNELS, 6), torch.randn(CHANNELS)],
        )

    def test_recall(self) -> None:
        before, rates = activations(1)[:, 0], torch.tensor([0.5, 0.25, 0.1, 0.02])

        def plain(x: Tensor, taps: Tensor) -> Sequence[Tensor]:
            means = [before]
            for frame in x.unbind(1):
                means.append(means[-1].lerp(frame[..., :8].repeat(1, 1, 4), rates.repeat_interleave(8)))
            return x, plain_sums(torch.stack(means[1:], 1), None, taps, 2), means[-1]

        self.assert_same(lambda x, taps: recall(x, before, rates, taps, 2), plain, [activations(), self.taps])
