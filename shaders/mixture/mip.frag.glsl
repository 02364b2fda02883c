#version 330 core
// The highest density along the ray (equation 5). The depth test picks among the Gaussians.
#include "gaussian.glsl"

uniform float log_floor;
uniform int stairs;
in vec3 white_origin;
in vec3 white_direction;
flat in vec4 look;
out vec4 pixel;

void main() {
    Passage p = passage_of(white_origin, white_direction);
    float behind = max(ray_start() - p.closest, 0.0);
    float drop = 0.5 * (p.miss + p.a * behind * behind);
    float below_top = drop - look.a;
#ifndef PARTITION
    if (below_top > -log_floor) discard;
#endif
    gl_FragDepth = below_top / (below_top + 10.0);

    // Stairs are evenly spaced in distance from the mean. Each lies in the shadow of the one above.
    float outward = sqrt(drop / max(look.a - log_floor, 1e-6)) * float(stairs);
    float stair = min(floor(outward), float(stairs));
    float shadow = stair > 0.0 ? max(1.0 - 4.0 * (outward - stair), 0.0) : 0.0;
    float height = 1.0 - stair / float(stairs);
    vec3 colour = mix(look.rgb * (0.42 + 0.58 * height), vec3(1.0), 0.3 * height * height * height);
    pixel = vec4(colour * (1.0 - 0.28 * shadow * shadow), 1.0);
}
