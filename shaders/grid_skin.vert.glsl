#version 330 core
#include "lib/stage.glsl"
#include "lib/grid.glsl"

uniform sampler2D heights;
uniform float lift;
out vec2 uv;

void main() {
    GridVertex v = grid_vertex();
    vec3 world = vec3(v.ground, value_at(heights, v) + lift);
    uv = v.uv;
    gl_Position = world_to_clip * vec4(world, 1.0);
}
