"""The layers of layers.c as PyTorch functions. Activations are [episode, frame, position, channel]."""

import ctypes
import hashlib
import subprocess
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import torch
from torch import Tensor

CHANNELS, POSITIONS, MAX_FEATURES = 32, 88, 128
# Against a loss of about 1 for each frame, smaller gradients are skipped.
FAINTEST_GRADIENT = 5e-5
# Only one episode in so many pays for its activations, since that leaves none of its gradients zero.
COSTED_ONE_IN = 8


class Activations(NamedTuple):
    values: Tensor
    strongest: Tensor  # Each channel's maximum over the positions.


def check_sizes(channels: int, positions: int, features: int) -> None:
    """layers.c is compiled for one size of network, and would write past the arrays of another."""
    if (channels, positions) != (CHANNELS, POSITIONS) or features > MAX_FEATURES:
        raise ValueError(
            f"The network has {channels} channels, {positions} positions and {features} features, but layers.c and "
            f"layers.py are written for {CHANNELS}, {POSITIONS} and at most {MAX_FEATURES}. Change both to match."
        )


@cache
def library() -> ctypes.CDLL:
    source = Path(__file__).with_suffix(".c")
    built = Path(".cache") / f"layers-{hashlib.sha1(source.read_bytes()).hexdigest()[:12]}.so"
    if not built.exists():
        built.parent.mkdir(exist_ok=True)
        flags = ["-O3", "-march=native", "-Wall", "-shared", "-fPIC"]
        subprocess.run(["cc", *flags, str(source), "-o", str(built)], check=True)
    return ctypes.CDLL(str(built.resolve()))


def for_each_episode(name: str, sizes: list[int], tensors: list[Tensor | None], cost: float | None = None) -> None:
    """Every tensor's first axis is the episode. A gradient's function also gets its floor and its share of `cost`."""
    function = getattr(library(), name)
    assert tensors[0] is not None and all(each is None or each[0].is_contiguous() for each in tensors)
    episodes = len(tensors[0])
    spans = [(0, 0) if each is None else (each.data_ptr(), each.stride(0) * each.element_size()) for each in tensors]
    for episode in range(episodes):
        terms: tuple[float, ...] = ()
        if cost is not None:
            pays = cost > 0 and episode % COSTED_ONE_IN == 0
            terms = (0, COSTED_ONE_IN * cost) if pays else (FAINTEST_GRADIENT, 0)
        floats = [ctypes.c_float(term / (episodes * sizes[0])) for term in terms]
        function(*sizes, *floats, *(ctypes.c_void_p(start + episode * stride) for start, stride in spans))


def shared(tensor: Tensor, by: Tensor) -> Tensor:
    """The same memory for every episode."""
    return tensor.contiguous().expand(len(by), *tensor.shape)


def outputs_for(x: Tensor) -> tuple[Tensor, Tensor, Tensor]:
    """Room for activations, their maxima, and the places of those."""
    maxima = (*x.shape[:2], CHANNELS)
    return torch.empty(*x.shape[:2], POSITIONS, CHANNELS), torch.empty(maxima), torch.empty(maxima, dtype=torch.int32)


def with_maxima(of_y: Tensor, of_strongest: Tensor | None, places: Tensor) -> Tensor:
    """The whole gradient of some activations. They have one reader, so `of_y` is ours to change."""
    of_y = of_y.contiguous()
    return of_y if of_strongest is None else of_y.scatter_add_(2, places.long()[:, :, None], of_strongest[:, :, None])


class ReadFeatures(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, features: Tensor, columns: Tensor, weights: Tensor, bias: Tensor, cost: float) -> Any:
        y, strongest, places = outputs_for(features)
        ctx.sizes, ctx.cost = [*features.shape[1:], len(columns)], cost
        constants = [shared(each, y) for each in (columns, weights.T, bias)]
        for_each_episode("read_features", ctx.sizes, [features, *constants, y, strongest, places])
        ctx.save_for_backward(features, columns, y, places)
        ctx.set_materialize_grads(False)
        return y, strongest

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        features, columns, y, places = ctx.saved_tensors
        of_y = with_maxima(gradients[0], gradients[1], places)
        of_weights, of_bias = torch.zeros(CHANNELS, MAX_FEATURES), torch.zeros(CHANNELS)
        tensors = [features, shared(columns, y), y, of_y, shared(of_weights, y), shared(of_bias, y)]
        for_each_episode("read_features_back", ctx.sizes, tensors, ctx.cost)
        return None, None, of_weights[:, : len(columns)], of_bias, None


class Convolve(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, x: Tensor, taps: Tensor, biases: Tensor, addend: Tensor | None, *settings: Any) -> Any:
        past, step, cost = settings
        y, strongest, places = outputs_for(x)
        ctx.sizes, ctx.cost = [x.shape[1], *((0, step) if past is None else (step, 0))], cost
        maxima = [None, None] if cost is None else [strongest, places]
        tensors = [x, past, shared(taps.transpose(0, 2), x), biases.contiguous(), addend, y, *maxima]
        for_each_episode("convolve", ctx.sizes, tensors)
        ctx.save_for_backward(x, past, taps, y, places)
        ctx.set_materialize_grads(False)
        return y, strongest

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        x, past, taps, y, places = ctx.saved_tensors
        of_y = with_maxima(gradients[0], gradients[1], places)
        of_x, of_biases, _ = outputs_for(x)
        of_taps, of_addend = torch.zeros(taps.shape), torch.empty_like(y) if ctx.needs_input_grad[3] else None
        inputs = [x, past, shared(taps, x), None if ctx.cost is None else y, of_y]
        outputs = [of_x, shared(of_taps, x), of_biases, of_addend]
        for_each_episode("convolve_back", ctx.sizes, inputs + outputs, ctx.cost or 0)
        return of_x, of_taps, of_biases, of_addend, None, None, None


class Remember(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, x: Tensor, before: Tensor, rates: Tensor) -> Any:
        ctx.rates, means = shared(rates, x), torch.empty_like(x)
        for_each_episode("remember", [x.shape[1]], [ctx.rates, x, before, means])
        return x, means

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        of_x, of_means = gradients
        for_each_episode("remember_back", [of_x.shape[1]], [ctx.rates, of_means, of_x])
        return of_x, None, None


def read_features(features: Tensor, columns: Tensor, weights: Tensor, bias: Tensor, cost: float) -> Activations:
    """The first layer, on bytes of [episode, frame, feature]. `cost` weighs a penalty on pairs that are not zero."""
    return Activations(*ReadFeatures.apply(features, columns, weights, bias, cost))  # type: ignore[no-untyped-call]


def convolve(
    x: Tensor, past: Tensor | None, taps: Tensor, step: int, bias: Tensor, cost: float, addend: Tensor | None = None
) -> Activations:
    """`taps` is [output, tap, input]. Along time, `past` holds the frames before `x`; without it, along pitch."""
    biases = bias.expand(*x.shape[:2], CHANNELS)
    return Activations(*Convolve.apply(x, taps, biases, addend, past, step, cost))  # type: ignore[no-untyped-call]


def recall(x: Tensor, before: Tensor, rates: Tensor, taps: Tensor, step: int) -> tuple[Tensor, Tensor, Tensor]:
    """`x` again, to be used in its place; running means of it, weighed along pitch; and the last of the means."""
    x, means = Remember.apply(x, before, rates)  # type: ignore[no-untyped-call]
    biases = torch.zeros(*x.shape[:2], CHANNELS)
    sums, _ = Convolve.apply(means, taps, biases, None, None, step, None)  # type: ignore[no-untyped-call]
    return x, sums, means[:, -1]
