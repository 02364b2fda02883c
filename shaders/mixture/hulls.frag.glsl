#version 330 core
// One Gaussian's nested hulls (equation 6), in true depth order among all the others'.
//
// Compositing from front to back gives each hit the weight: its opacity × the transparency of all
// the hits before it. Those can be counted without sorting, so each Gaussian works out the weights
// of its own hits and adds its share to the picture.
#include "gaussian.glsl"

uniform float log_levels[HULLS];  // outermost first
uniform sampler2D neighbours;     // for each Gaussian, the rows of those that overlap it on screen
uniform sampler2D point_depths;
uniform vec3 ink;

in vec3 origin;
in vec3 direction;
flat in int row;
out vec4 pixel;

const float NEVER = 1e30;
const float DASHES = 14.0;

float squared_radius(Gaussian g, int hull) {
    return 2.0 * (g.log_peak - log_levels[hull]);
}

// The first τ at which the ray meets a hull, and the hull's opacity there.
vec2 hit(Gaussian g, Passage p, int hull) {
    float radius2 = squared_radius(g, hull), inside = radius2 - p.miss;
    float half_chord = sqrt(max(inside, 0.0) / p.a);
    float tau = p.closest + (p.closest - half_chord > ray_start() ? -half_chord : half_chord);
    if (inside <= 0.0 || tau <= ray_start()) return vec2(NEVER, 0.0);
    float grazing = 1.0 - sqrt(inside / radius2);
    grazing *= grazing;
    return vec2(tau, mix(hull == HULLS - 1 ? 0.62 : 0.11, 0.85, grazing * grazing));
}

float depth_of_point() {
#ifdef POINTS
    float z = texelFetch(point_depths, ivec2(gl_FragCoord.xy), 0).r * 2.0 - 1.0;
    float a = view_to_clip[2][2], b = view_to_clip[3][2];
    if (z < 1.0) return orthographic ? (b - z) / a : b / (z + a);
#endif
    return NEVER;
}

// 1 on a dash of the line at which `gap`, a distance from another innermost hull, is zero.
float dashed_line(float gap, vec3 from_mean, vec3 to_other) {
    vec3 axis = normalize(to_other + 1e-6), first = normalize(cross(axis, vec3(0.3, 0.5, 0.81)));
    float angle = atan(dot(from_mean, cross(axis, first)), dot(from_mean, first));
    float slope = length(vec2(dFdx(gap), dFdy(gap)));
    return step(abs(gap), min(1.6 * slope, 0.1)) * step(0.0, sin(DASHES * angle));
}

void main() {
    Gaussian own = gaussian_at(row);
    Passage passage = passage_of(own.whitener * (origin - own.mean), own.whitener * direction);
    vec2 hits[HULLS];
    float clear[HULLS];
    float limit = depth_of_point();
    for (int i = 0; i < HULLS; i++) hits[i] = hit(own, passage, i);
    for (int i = 0; i < HULLS; i++) {
        clear[i] = float(hits[i].x < limit);
        for (int j = 0; j < HULLS; j++) clear[i] *= 1.0 - hits[j].y * float(hits[j].x < hits[i].x);
    }

    vec3 core = origin + min(hits[HULLS - 1].x, 1e3) * direction, nearest_other = vec3(0.0);
    float gap = 1e3;
    ivec2 list = ivec2(texel_of(gaussians, 6 * row + 5).zw);
    for (int n = 0; n < list.y; n++) {
        int other_row = int(texel_of(neighbours, list.x + n).r);
        Gaussian other = gaussian_at(other_row);
        Passage p = passage_of(other.whitener * (origin - other.mean), other.whitener * direction);
        for (int j = 0; j < HULLS; j++) {
            vec2 h = hit(other, p, j);
            // Of two hits at the same depth, the earlier row's is in front.
            h.x += other_row < row ? -1e-6 : 1e-6;
            for (int i = 0; i < HULLS; i++) clear[i] *= 1.0 - h.y * float(h.x < hits[i].x);
        }
        float radius2 = squared_radius(other, HULLS - 1);
        float outside = length(other.whitener * (core - other.mean)) - sqrt(max(radius2, 0.0));
        if (radius2 > 0.0 && abs(outside) < abs(gap)) {
            gap = outside;
            nearest_other = other.mean;
        }
    }
    float dash = dashed_line(gap, core - own.mean, nearest_other - own.mean) * step(0.01, hits[HULLS - 1].y);

    vec3 forward = normalize(direction), light = normalize(sun - forward);
    pixel = vec4(0.0);
    for (int i = 0; i < HULLS; i++) {
        vec3 white = own.whitener * (origin + min(hits[i].x, 1e3) * direction - own.mean);
        float lit = abs(dot(normalize(white * own.whitener), light));
        float brightness = (0.6 + 0.4 * float(i + 1) / float(HULLS)) * (0.62 + 0.5 * lit);
        vec3 colour = i == HULLS - 1 && dash > 0.0 ? 2.0 * ink - 0.6 : own.colour * brightness;
        pixel += vec4(colour, 1.0) * hits[i].y * clear[i];
    }
}
