#version 330 core
// A ball on an uncertain place, whose size vibrates.
#include "lib/ball.glsl"
#include "lib/vibration.glsl"

uniform float largest;  // radius in pixels
in vec3 position;
in vec2 node;

void main() {
    float swing = min(texelFetch(errors, ivec2(node), 0).r, 1.0) * waves_at(ivec2(node), 0).y;
    place_ball(position + vec3(0.0, 0.0, displacement_at(ivec2(node))), largest * (0.6 + 0.4 * swing));
}
