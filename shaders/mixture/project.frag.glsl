#version 330 core
// One texel for each point: Bᵀ(q − c), four attributes at a time.
#include "lib/sheet.glsl"

uniform sampler2D attributes;
uniform sampler2D basis;
uniform int texels_per_point;
uniform int count;
uniform vec3 middle;
out vec4 position;

void main() {
    int point = min(int(gl_FragCoord.y) * 4096 + int(gl_FragCoord.x), count - 1);
    vec3 sum = middle;
    for (int i = 0; i < texels_per_point; i++) {
        mat3x4 part = mat3x4(texel_of(basis, 3 * i), texel_of(basis, 3 * i + 1), texel_of(basis, 3 * i + 2));
        sum += texel_of(attributes, point * texels_per_point + i) * part;
    }
    position = vec4(sum, 1.0);
}
