#version 330 core
// A lit ball, sliced clockwise from the top by the point's responsibilities.
#include "lib/light.glsl"
#include "lib/sheet.glsl"

uniform sampler2D palette;
uniform bool sliced;
uniform float radius;
in vec2 place;
flat in vec4 components;
flat in vec4 shares;
out vec4 pixel;

void main() {
    float outward = length(place);
    if (outward > 1.0) discard;
    float turn = sliced ? atan(-place.x, -place.y) / 6.2831856 + 0.5 : 0.0;
    float component = turn <= shares.x ? components.x : turn <= shares.y ? components.y
                    : turn <= shares.z ? components.z : components.w;
    vec3 colour = turn <= shares.w ? texel_of(palette, int(component)).rgb : vec3(0.6);
    // A dark rim keeps a ball apart from the Gaussian of its own colour.
    float rim = radius > 2.0 && outward > 1.0 - 0.7 / radius ? 0.3 : 1.0;
    pixel = vec4(shade_ball(mix(colour, vec3(1.0), 0.12) * 1.12, place) * rim, 1.0);
}
