#version 330 core
// One triangle around each point's ball.
#include "lib/sheet.glsl"
#include "lib/stage.glsl"

uniform sampler2D positions;
uniform sampler2D pies;     // two texels a point: four components, and their cumulative shares
uniform sampler2D palette;  // each component's colour, and whether it is switched on
uniform float radius;       // pixels
uniform float surest;

out vec2 place;  // on the ball's disc of radius 1
flat out vec4 components;
flat out vec4 shares;

void main() {
    int point = gl_VertexID / 3, vertex = gl_VertexID % 3;
    components = texel_of(pies, 2 * point);
    shares = texel_of(pies, 2 * point + 1);
    bool shown = texel_of(palette, int(components.x)).a > 0.5 && shares.x <= surest;
    place = vertex == 0 ? vec2(0.0, 2.0) : vec2(vertex == 1 ? -1.7321 : 1.7321, -1.0);
    gl_Position = shifted_by_pixels(world_to_clip * texel_of(positions, point), shown ? place * radius : vec2(0.0));
}
