#version 330 core
// One quad around each segment of a line.
#include "lib/quad.glsl"
#include "lib/stage.glsl"

uniform float radius;  // pixels
in vec3 before;
in vec3 start;
in vec3 end;
in vec3 after;
in vec2 travelled;

out vec2 here;
flat out vec4 segment;     // both ends, in pixels
flat out vec4 neighbours;  // the far ends of the segments on either side
flat out vec2 distances;

// `point`, or where the way to it from `from` leaves through the near plane.
vec4 in_front(vec4 point, vec4 from) {
    float inside = point.z + point.w, inside_from = from.z + from.w;
    return inside < 0.0 ? mix(point, from, inside / (inside - inside_from)) : point;
}

void main() {
    vec2 corner = quad_corner();
    vec4 a = world_to_clip * vec4(start, 1.0), b = world_to_clip * vec4(end, 1.0);
    if (a.z < -a.w && b.z < -b.w) {
        gl_Position = vec4(0.0, 0.0, -2.0, 1.0);
        return;
    }
    a = in_front(a, b);
    b = in_front(b, a);
    segment = vec4(to_pixels(a), to_pixels(b));
    neighbours = vec4(
        to_pixels(in_front(world_to_clip * vec4(before, 1.0), a)),
        to_pixels(in_front(world_to_clip * vec4(after, 1.0), b))
    );
    distances = travelled;

    vec2 span = segment.zw - segment.xy;
    vec2 along = length(span) > 1e-6 ? normalize(span) : vec2(1.0, 0.0);
    vec2 outward = (radius + 1.0) * (corner.x * along + corner.y * vec2(-along.y, along.x));
    vec4 anchor = corner.x < 0.0 ? a : b;
    here = to_pixels(anchor) + outward;
    gl_Position = vec4(here * 2.0 / viewport, anchor.z / anchor.w, 1.0);
}
