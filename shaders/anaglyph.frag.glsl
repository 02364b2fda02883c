#version 330 core
// Dubois's least-squares projection for red-cyan glasses, in linear light.
#include "lib/colour.glsl"

uniform sampler2D left;
uniform sampler2D right;
in vec2 uv;
out vec4 pixel;

// Each line is one output channel, so colours multiply from the left.
const mat3 FROM_LEFT = mat3(
     0.437,  0.449,  0.164,
    -0.062, -0.062, -0.024,
    -0.048, -0.050, -0.017
);
const mat3 FROM_RIGHT = mat3(
    -0.011, -0.032, -0.007,
     0.377,  0.761,  0.009,
    -0.026, -0.093,  1.234
);

void main() {
    vec3 light = to_linear(texture(left, uv).rgb) * FROM_LEFT
               + to_linear(texture(right, uv).rgb) * FROM_RIGHT;
    pixel = vec4(to_srgb(light), 1.0);
}
