// Holes in a grid.
#include "lib/stage.glsl"

// How much of the pixel has data, from its interpolated validity. A pixel with none is discarded.
float leave_holes(float valid) {
#ifdef HOLES
    float covered = coverage((valid - 0.5) / max(fwidth(valid), 1e-6));
    if (covered == 0.0) discard;
    return covered;
#else
    return 1.0;
#endif
}
