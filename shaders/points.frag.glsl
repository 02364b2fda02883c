#version 330 core
#include "lib/light.glsl"

uniform bool shaded;
uniform vec4 colour;
in vec2 offset;
flat in float radius;
out vec4 pixel;

void main() {
    float covered = coverage(radius - length(offset));
    if (covered == 0.0) discard;
    pixel = vec4(shaded ? shade_ball(colour.rgb, offset / radius) : colour.rgb, colour.a * covered);
}
