#version 330 core
#include "lib/colour.glsl"
#include "lib/light.glsl"
#include "lib/skin.glsl"

uniform sampler2D colour_map;
out vec4 pixel;

const float CONTOURS_PER_HALF_SCALE = 6.0;

void main() {
    vec4 here = relief_here();
    vec3 normal = normal_of(here.xy);
    vec3 colour = colour_at(colour_map, here.z) * hill_shade(normal) + 0.08 * gloss(normal);
#ifdef CONTOURS
    float level = here.z * CONTOURS_PER_HALF_SCALE;
    float pixels_away = abs(fract(level) - 0.5) / max(fwidth(level), 1e-6);
    colour *= 1.0 - 0.35 * clamp(1.1 - pixels_away, 0.0, 1.0);
#endif
    pixel = vec4(colour, leave_holes(here.w));
}
