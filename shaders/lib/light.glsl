// Lighting.
#include "lib/stage.glsl"

vec3 normal_of(vec2 slope) {
    return normalize(vec3(-slope, 1.0));
}

// The factor by which light scales an sRGB colour. Level ground gets 1, and so matches its legend.
float hill_shade(vec3 normal) {
    float facing = dot(normal, sun) - sun.z;
    return 1.0 + facing * (facing < 0.0 ? 0.42 : 0.5);
}

// A soft highlight, from 0 to 1.
float gloss(vec3 normal) {
    float aligned = max(dot(normal, halfway), 0.0);
    aligned *= aligned;
    aligned *= aligned;
    aligned *= aligned;
    return aligned * aligned * aligned;
}

// A lit ball's colour, at a place on its disc of radius 1.
vec3 shade_ball(vec3 colour, vec2 place) {
    vec3 normal = vec3(place, sqrt(max(1.0 - dot(place, place), 0.0)));
    float facing = max(dot(normal, normalize(vec3(-0.4, 0.5, 0.75))), 0.0);
    return colour * (0.45 + 0.55 * facing) + 0.35 * pow(facing, 16.0);
}
