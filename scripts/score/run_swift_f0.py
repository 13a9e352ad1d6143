"""`run_swift_f0.py FOLDER COUNT` prints "clip" for each of 0.wav, 1.wav…, then its time, pitch and confidence."""

import sys
import wave

import numpy as np
from swift_f0 import SwiftF0  # type: ignore[import-not-found]

detector = SwiftF0(threads=1)
for index in range(int(sys.argv[2])):
    with wave.open(f"{sys.argv[1]}/{index}.wav") as file:
        samples = np.frombuffer(file.readframes(file.getnframes()), np.int16).astype(np.float32) / 32768
        result = detector.detect(samples, file.getframerate(), 50, 1100)
    print("clip")
    np.savetxt(sys.stdout, np.column_stack([result.timestamps, result.pitch_hz, result.confidence]), "%.4f")
