// For fragment shaders that draw on a skin (render/skins.py).

// relief_here() is the slopes along x and y, the position on the colour scale, and validity.
#if defined(TRIANGLES)
in vec3 relief;

vec4 relief_here() {
    return vec4(relief, 1.0);
}
#elif defined(GATHERED)
uniform sampler2D relief;
in vec2 uv;

vec4 relief_here() {
    return textureLod(relief, uv, 0.0);
}
#else
uniform sampler2D heights;
uniform sampler2D tints;
uniform sampler2D node_valid;
uniform vec2 tint_map;
uniform vec2 cell;  // its size in the world
in vec2 uv;

float at(sampler2D values, float right, float up) {
    return textureLod(values, uv + vec2(right, up) / vec2(textureSize(values, 0)), 0.0).r;
}

vec4 relief_here() {
    vec2 rise = vec2(at(heights, 0.5, -0.5), at(heights, -0.5, 0.5)) - at(heights, -0.5, -0.5);
    return vec4(rise / cell, tint_map.x + tint_map.y * at(tints, 0.0, 0.0), at(node_valid, 0.0, 0.0));
}
#endif

#include "lib/holes.glsl"
