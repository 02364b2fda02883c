#version 330 core
#include "lib/stage.glsl"
#include "lib/grid.glsl"
#include "lib/vibration.glsl"

uniform sampler2D heights;
out vec2 uv;

float height_at(ivec2 node) {
#ifdef VERTEX
    return texelFetch(heights, node, 0).r + displacement_at(node);
#else
    return texelFetch(heights, node, 0).r;
#endif
}

void main() {
    GridVertex v = grid_vertex();
    vec3 coarse = vec3(height_at(v.coarse_a), height_at(v.coarse_b), height_at(v.coarse_c));
    uv = v.uv;
    gl_Position = world_to_clip * vec4(v.ground, morphed(v, height_at(v.node), coarse), 1.0);
}
