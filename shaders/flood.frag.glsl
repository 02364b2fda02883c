#version 330 core
#include "lib/colour.glsl"
#include "lib/skin.glsl"
#include "lib/stage.glsl"

uniform sampler2D colour_map;
uniform int bands;  // 0 for a smooth scale
out vec4 pixel;

void main() {
    vec4 here = relief_here();
    float count = float(max(bands, 1));
    float level = clamp(0.5 + 0.5 * here.z, 1e-3, 0.999) * count;
    float edge = round(level), slope = max(fwidth(level), 1e-9);
    float band = clamp(edge - 0.5 + coverage((level - edge) / slope), 0.5, count - 0.5);
    pixel = vec4(colour_at(colour_map, bands > 0 ? 2.0 * band / count - 1.0 : here.z), leave_holes(here.w));
}
