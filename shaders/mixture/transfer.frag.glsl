#version 330 core
// Line integrals through the transfer function and the colour map, with isolines.
#include "lib/colour.glsl"

uniform sampler2D integrals;
uniform sampler2D colour_map;
uniform vec2 knots[KNOTS];
uniform int isolines;
out vec4 pixel;

void main() {
    float value = texelFetch(integrals, ivec2(gl_FragCoord.xy), 0).r;
    float place = knots[0].y;
    for (int i = 1; i < KNOTS; i++) {
        vec2 span = knots[i] - knots[i - 1];
        place += span.y * clamp((value - knots[i - 1].x) / span.x, 0.0, 1.0);
    }
    vec3 colour = colour_at(colour_map, 2.0 * place - 1.0);

    float level = place * float(isolines);
    float slope = length(vec2(dFdx(level), dFdy(level)));
    float pixels_away = abs(fract(level) - 0.5) / max(slope, 1e-9);
    colour *= 1.0 - 0.45 * clamp(1.4 - pixels_away, 0.0, 1.0) * step(1e-7, slope);
    pixel = vec4(colour, 1.0) * smoothstep(0.002, 0.03, value);
}
