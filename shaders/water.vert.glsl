#version 330 core
#include "lib/stage.glsl"
#include "lib/grid.glsl"

uniform float level;
out vec2 uv;

void main() {
    GridVertex v = grid_vertex();
    uv = v.uv;
    gl_Position = world_to_clip * vec4(v.ground, level, 1.0);
}
