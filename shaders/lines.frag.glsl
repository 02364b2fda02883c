#version 330 core
#include "lib/stage.glsl"

uniform float radius;
uniform vec4 colour;
uniform vec4 rim;  // a colour, and how many pixels of the radius it takes
uniform float dash_period;  // in the world; 0 for a solid line
in vec2 here;
flat in vec4 segment;
flat in vec4 neighbours;
flat in vec2 distances;
out vec4 pixel;

float share_along(vec2 a, vec2 b) {
    return clamp(dot(here - a, b - a) / max(dot(b - a, b - a), 1e-12), 0.0, 1.0);
}

float distance_to(vec2 a, vec2 b) {
    return distance(here, mix(a, b, share_along(a, b)));
}

void main() {
    // A pixel belongs to the nearest segment alone, or the joints of a faint line would be darker.
    float away = distance_to(segment.xy, segment.zw);
    bool has_before = neighbours.xy != segment.xy;
    if (has_before && distance_to(neighbours.xy, segment.xy) < away + 1e-3) discard;
    if (distance_to(segment.zw, neighbours.zw) < away - 2e-3) discard;

    float covered = coverage(radius - away);
    if (dash_period > 0.0) {
        float travelled = mix(distances.x, distances.y, share_along(segment.xy, segment.zw));
        covered *= step(fract(travelled / dash_period), 0.6);
    }
    if (covered == 0.0) discard;
    pixel = vec4(rim.a > 0.0 ? mix(rim.rgb, colour.rgb, coverage(radius - rim.a - away)) : colour.rgb, colour.a * covered);
}
