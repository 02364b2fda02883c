#version 330 core
// One trapezium of a band, between two uprights given as (x, low, high).
#include "lib/quad.glsl"
#include "lib/stage.glsl"

in vec3 left;
in vec3 right;

void main() {
    vec2 corner = quad_corner();
    vec3 upright = corner.x < 0.0 ? left : right;
    gl_Position = world_to_clip * vec4(upright.x, corner.y < 0.0 ? upright.y : upright.z, 0.0, 1.0);
}
