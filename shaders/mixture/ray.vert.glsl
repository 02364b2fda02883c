#version 330 core
// Two triangles around each Gaussian's outline. Rays are linear in the pixel's position.
#include "gaussian.glsl"

uniform mat3 to_origin;
uniform mat3 to_direction;

out vec3 origin;
out vec3 direction;
out vec3 white_origin;
out vec3 white_direction;
flat out vec4 look;  // colour, and log peak
flat out int row;

void main() {
    row = gl_VertexID / 6;
    int vertex = gl_VertexID % 6;
    int corner = vertex < 3 ? vertex : vertex - 2;
    vec4 axes = texel_of(gaussians, 6 * row + 4);
    vec2 place = texel_of(gaussians, 6 * row + 5).xy;
    place += mat2(axes) * (2.0 * vec2(corner & 1, corner >> 1) - 1.0);

    Gaussian g = gaussian_at(row);
    origin = to_origin * vec3(place, 1.0);
    direction = to_direction * vec3(place, 1.0);
    white_origin = g.whitener * (origin - g.mean);
    white_direction = g.whitener * direction;
    look = vec4(g.colour, g.log_peak);
    gl_Position = vec4(place, 0.0, 1.0);
}
