#version 330 core
// The highest density along the ray, found by visiting every component.

// Four rows each: three of the whitener beside the whitened eye, then the colour and log peak.
layout(std140) uniform Components { vec4 rows[4000]; };
uniform int count;
uniform mat3 rays;  // from a pixel to its ray's direction
uniform float log_floor;
uniform vec3 background;
out vec4 pixel;

vec4 fetch(int component, int row) {
    return rows[4 * component + row];
}

void main() {
    vec3 ray = rays * vec3(gl_FragCoord.xy, 1.0);
    float highest = log_floor;
    int winner = -1;
    for (int i = 0; i < count; i++) {
        vec4 a = fetch(i, 0), b = fetch(i, 1), c = fetch(i, 2);
        vec3 direction = vec3(dot(a.xyz, ray), dot(b.xyz, ray), dot(c.xyz, ray));
        vec3 miss = cross(vec3(a.w, b.w, c.w), direction);
        float density = fetch(i, 3).a - 0.5 * dot(miss, miss) / dot(direction, direction);
        if (density > highest) {
            highest = density;
            winner = i;
        }
    }
    vec4 look = fetch(max(winner, 0), 3);
    float stair = floor(6.0 * sqrt((look.a - highest) / (look.a - log_floor)));
    pixel = vec4(winner < 0 ? background : look.rgb * (1.0 - 0.1 * stair), 1.0);
}
