#version 330 core
// One quad for each flat mark. Positions are pixels from the top left.
#include "lib/quad.glsl"

uniform vec2 frame;

in vec2 centre;
in vec2 direction;
in vec2 half_size;  // along and across the direction
in vec4 region;     // of the atlas, in texels
in vec4 colour;
in float kind;

out vec2 local;
out vec2 texel;
flat out vec2 extent;
flat out vec4 tint;
flat out int mark;

const int STROKE = 1;

void main() {
    vec2 corner = quad_corner();
    mark = int(kind);
    extent = half_size;
    tint = colour;
    // A stroke needs room for its round ends and its soft edge.
    local = corner * (mark == STROKE ? half_size + vec2(half_size.y, 0.0) + 1.0 : half_size);
    texel = mix(region.xy, region.zw, corner * 0.5 + 0.5);
    vec2 pixel = centre + local.x * direction + local.y * vec2(-direction.y, direction.x);
    gl_Position = vec4((pixel / frame * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
