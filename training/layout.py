"""The shapes of the features and the networks, as dataset.ts describes them."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

UNKNOWN = -1.0


@dataclass(frozen=True)
class Layer:
    along: str
    step: int


@dataclass(frozen=True)
class Shape:
    input_rows: list[int]
    summary_features: int
    channels: int
    layers: list[Layer]
    context_layer: int
    recurrent_units: int
    voicing_units: int
    memory_channels: int
    memory_frames: list[int]
    memory_step: int

    @property
    def lookahead_frames(self) -> int:
        return sum(layer.step for layer in self.layers if layer.along == "time")


@dataclass(frozen=True)
class Layout:
    chunk_frames: int
    stored_unit: int
    features: int
    summary_start: int
    positions: int
    candidates: int
    candidates_per_octave: int
    lowest_hz: float
    groups: dict[str, list[int]]
    pooled_gain: float
    live: Shape
    hindsight: Shape


def read_shape(shape: dict[str, Any]) -> Shape:
    return Shape(
        input_rows=shape["inputRows"],
        summary_features=shape["summaryFeatures"],
        channels=shape["channels"],
        layers=[Layer(**layer) for layer in shape["layers"]],
        context_layer=shape["contextLayer"],
        recurrent_units=shape["recurrentUnits"],
        voicing_units=shape["voicingUnits"],
        memory_channels=shape["memory"]["channels"],
        memory_frames=shape["memory"]["framesKept"],
        memory_step=shape["memory"]["step"],
    )


def read_layout(path: Path) -> Layout:
    fields = json.loads(path.read_text())
    return Layout(**fields | {name: read_shape(fields[name]) for name in ("live", "hindsight")})
