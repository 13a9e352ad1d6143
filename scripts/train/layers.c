// The layers that all positions share, and their gradients. layers.py calls them, and test_layers.py says what they do.
// Most activations and most gradients are zero. These skip them, which PyTorch's convolutions cannot.
#include <stdint.h>
#include <string.h>

enum { CHANNELS = 32, LANES = 8, VECTORS = CHANNELS / LANES, TAPS = 3, POSITIONS = 88, MAX_FEATURES = 128 };

typedef float Vector __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef int32_t Mask __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef Vector Row[VECTORS];
typedef Row Frame[POSITIONS];

#define EACH(index, count) for (int index = 0; index < (count); index++)
#define EACH_BIT(index, bits) \
  for (uint32_t left = (bits), index; left && (index = __builtin_ctz(left), 1); left &= left - 1)

/** Where the tracker's 16-bit activations saturate, and half of their last bit. */
static const float CEILING = 63.99f, FAINTEST = 1.0f / 1024;
static const Row NOTHING = {0};

static inline Vector where(Mask condition, Vector value) { return (Vector)(condition & (Mask)value); }

static inline Mask most(Mask a, Mask b) {
  Mask result;
  EACH(i, LANES) result[i] = a[i] > b[i] ? a[i] : b[i];
  return result;
}

static inline Mask least(Mask a, Mask b) { return -most(-a, -b); }

/** For each position, a bit for each channel whose size is above `floor`. */
static void mark(const Frame frame, float floor, uint32_t *marks) {
  const Mask bits = {1, 2, 4, 8, 16, 32, 64, 128};
  EACH(p, POSITIONS) {
    Mask found = {0};
    EACH(v, VECTORS) found |= ((Vector)((Mask)frame[p][v] & INT32_MAX) > floor) & (bits << (LANES * v));
    found |= __builtin_shufflevector(found, found, 4, 5, 6, 7, 0, 1, 2, 3);
    found |= __builtin_shufflevector(found, found, 2, 3, 0, 1, 2, 3, 0, 1);
    marks[p] = found[0] | found[1];
  }
}

/** In place. Also finds each channel's maximum over the positions, and where it is. */
static void rectify(Frame frame, Row strongest, Mask *places) {
  // Floats from 0 up are in the same order as their bits, of which the lowest seven make room for a position.
  const Mask ceiling = (Mask)((Vector){0} + CEILING);
  Mask best[VECTORS] = {0};
  EACH(p, POSITIONS) EACH(v, VECTORS) {
    Mask value = least(most((Mask)frame[p][v], (Mask){0}), ceiling);
    frame[p][v] = (Vector)value;
    best[v] = most(best[v], (value & ~127) | p);
  }
  EACH(v, VECTORS) {
    strongest[v] = (Vector)(best[v] & ~127);
    places[v] = best[v] & 127;
  }
}

/** From the gradient of a rectified frame to that of its sums, with that of `cost` x log(1 + 4 x each pair's sum). */
static void unrectify(const Frame y, const Frame of_y, float cost, Frame of_sums) {
  EACH(p, POSITIONS) EACH(v, VECTORS) {
    Vector value = y[p][v], gradient = of_y[p][v];
    if (cost > 0) gradient += cost / (0.25f + value + __builtin_shufflevector(value, value, 1, 0, 3, 2, 5, 4, 7, 6));
    of_sums[p][v] = where((value > 0) & ((value < CEILING) | (gradient > 0)), gradient);
  }
}

/** One episode of the first layer. Its column c at position p weighs the feature at `columns[c]` + 2p. */
void read_features(int frames, int size, int count, const int8_t *features, const int32_t *columns, const Row *weights,
                   const Row bias, Frame *y, Row *strongest, Mask (*places)[VECTORS]) {
  float values[size];
  EACH(t, frames) {
    EACH(i, size) values[i] = features[t * size + i];
    for (int p = 0; p < POSITIONS; p += 2) {
      Row sums[2];
      EACH(n, 2) EACH(v, VECTORS) sums[n][v] = bias[v];
      EACH(c, count) EACH(n, 2) EACH(v, VECTORS) sums[n][v] += values[columns[c] + 2 * (p + n)] * weights[c][v];
      EACH(n, 2) EACH(v, VECTORS) y[t][p + n][v] = sums[n][v];
    }
    rectify(y[t], strongest[t], places[t]);
  }
}

/** Adds to `of_weights`, which is [output, MAX_FEATURES], and to `of_bias`. Columns come in adjacent pairs. */
void read_features_back(int frames, int size, int count, float floor, float cost, const int8_t *features,
                        const int32_t *columns, const Frame *y, const Frame *of_y,
                        Vector (*of_weights)[MAX_FEATURES / LANES], Row of_bias) {
  float values[size], seen[MAX_FEATURES] = {0};
  Frame of_sums;
  uint32_t marks[POSITIONS];
  EACH(t, frames) {
    EACH(i, size) values[i] = features[t * size + i];
    unrectify(y[t], of_y[t], cost, of_sums);
    mark(of_sums, floor, marks);
    EACH(p, POSITIONS) {
      EACH(v, VECTORS) of_bias[v] += of_sums[p][v];
      if (!marks[p]) continue;
      for (int c = 0; c < count; c += 2) memcpy(seen + c, values + columns[c] + 2 * p, 2 * sizeof(float));
      EACH_BIT(out, marks[p]) {
        float gradient = ((float *)of_sums[p])[out];
        EACH(v, MAX_FEATURES / LANES) of_weights[out][v] += gradient * ((Vector *)seen)[v];
      }
    }
  }
}

/**
 * One episode of a layer. Tap k of frame t and position p weighs frame t - (2 - k) x `frame_step`, which may lie in
 * `past`, at position p + (k - 1) x `position_step`. `taps` is [input, tap]. Without `strongest`, nothing is rectified.
 */
void convolve(int frames, int frame_step, int position_step, const Frame *x, const Frame *past,
              const Row (*taps)[TAPS], const Row *biases, const Frame *addend, Frame *y, Row *strongest,
              Mask (*places)[VECTORS]) {
  const int reach = 2 * frame_step;
  uint32_t marks[POSITIONS];
  for (int t = -reach; t < frames; t++) {
    if (t + reach < frames) EACH(p, POSITIONS) EACH(v, VECTORS)
      y[t + reach][p][v] = biases[t + reach][v] + (addend ? addend[t + reach][p] : NOTHING)[v];
    const Row *input = t < 0 ? past[t + reach] : x[t];
    mark(input, FAINTEST, marks);
    EACH(p, POSITIONS) {
      if (!marks[p]) continue;
      Row sums[TAPS] = {0};
      EACH_BIT(in, marks[p]) {
        float value = ((const float *)input[p])[in];
        EACH(k, TAPS) EACH(v, VECTORS) sums[k][v] += value * taps[in][k][v];
      }
      EACH(k, TAPS) {
        int to_t = t + (2 - k) * frame_step, to_p = p - (k - 1) * position_step;
        if (to_t >= 0 && to_t < frames && to_p >= 0 && to_p < POSITIONS)
          EACH(v, VECTORS) y[to_t][to_p][v] += sums[k][v];
      }
    }
    if (t >= 0 && strongest) rectify(y[t], strongest[t], places[t]);
  }
}

/** Here `taps` is [output, tap], like `of_taps`, which is added to. Without `y`, nothing was rectified. */
void convolve_back(int frames, int frame_step, int position_step, float floor, float cost, const Frame *x,
                   const Frame *past, const Row (*taps)[TAPS], const Frame *y, const Frame *of_y, Frame *of_x,
                   Row (*of_taps)[TAPS], Row *of_biases, Frame *of_addend) {
  Frame own;
  uint32_t marks[POSITIONS];
  EACH(t, frames) {
    if (y) unrectify(y[t], of_y[t], cost, of_addend ? of_addend[t] : own);
    const Row *of_sums = !y ? of_y[t] : of_addend ? of_addend[t] : own;
    mark(of_sums, floor, marks);
    memset(of_x[t], 0, sizeof(Frame));
    Row of_bias = {0};
    EACH(p, POSITIONS) EACH(v, VECTORS) of_bias[v] += of_sums[p][v];
    memcpy(of_biases[t], of_bias, sizeof(Row));
    EACH(p, POSITIONS) {
      if (!marks[p]) continue;
      const float *gradients = (const float *)of_sums[p];
      Row sums[TAPS] = {0}, seen[TAPS];
      EACH_BIT(out, marks[p]) EACH(k, TAPS) EACH(v, VECTORS) sums[k][v] += gradients[out] * taps[out][k][v];
      const Vector *sources[TAPS];
      EACH(k, TAPS) {
        int from_t = t - (2 - k) * frame_step, from_p = p + (k - 1) * position_step;
        int inside = from_p >= 0 && from_p < POSITIONS;
        sources[k] = !inside ? NOTHING : from_t < 0 ? past[from_t + 2 * frame_step][from_p] : x[from_t][from_p];
        if (inside && from_t >= 0) EACH(v, VECTORS) of_x[from_t][from_p][v] += sums[k][v];
      }
      EACH(k, TAPS) EACH(v, VECTORS) seen[k][v] = sources[k][v];
      EACH_BIT(out, marks[p]) {
        float gradient = gradients[out];
        EACH(k, TAPS) EACH(v, VECTORS) of_taps[out][k][v] += gradient * seen[k][v];
      }
    }
  }
}

/** Four running means of the first eight channels. Each moves by its one of `rates` in a frame. */
void remember(int frames, const float *rates, const Frame *x, const Frame before, Frame *means) {
  EACH(t, frames) {
    const Row *last = t > 0 ? means[t - 1] : before;
    EACH(p, POSITIONS) EACH(v, VECTORS) means[t][p][v] = last[p][v] + rates[v] * (x[t][p][0] - last[p][v]);
  }
}

/** Adds to `of_x`. */
void remember_back(int frames, const float *rates, const Frame *of_means, Frame *of_x) {
  Frame later = {0};
  for (int t = frames - 1; t >= 0; t--) EACH(p, POSITIONS) EACH(v, VECTORS) {
    later[p][v] = (1 - rates[v]) * later[p][v] + of_means[t][p][v];
    of_x[t][p][0] += rates[v] * later[p][v];
  }
}
