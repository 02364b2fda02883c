// A Gaussian along a ray. Whitening turns it into the unit Gaussian, and its hulls into spheres.
#include "lib/sheet.glsl"
#include "lib/stage.glsl"

uniform sampler2D gaussians;  // six texels each; see render/mixture/footprints.py

struct Gaussian {
    mat3 whitener;
    vec3 mean;
    vec3 colour;
    float log_peak;
};

// The squared Mahalanobis distance along a ray is `miss + a·(τ − closest)²`.
struct Passage {
    float a;
    float closest;
    float miss;
};

Gaussian gaussian_at(int row) {
    vec4 x = texel_of(gaussians, 6 * row), y = texel_of(gaussians, 6 * row + 1);
    vec4 z = texel_of(gaussians, 6 * row + 2), look = texel_of(gaussians, 6 * row + 3);
    return Gaussian(mat3(x.xyz, y.xyz, z.xyz), vec3(x.w, y.w, z.w), look.rgb, look.a);
}

// From a whitened ray. Taking the nearest point first avoids the cancellation in q − b²/4a.
Passage passage_of(vec3 origin, vec3 direction) {
    float a = dot(direction, direction);
    float closest = -dot(origin, direction) / a;
    vec3 nearest = origin + closest * direction;
    return Passage(a, closest, dot(nearest, nearest));
}

// The least τ that is seen: a perspective camera sees nothing behind it.
float ray_start() {
    return orthographic ? -1e30 : 0.0;
}
